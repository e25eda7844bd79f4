<!-- A drag shows each value at once, and is one undo step. -->
<script lang="ts">
  import { clamp, roundTo, tidy } from '../../../shared/math/scalar'
  import { leaveField, trackDrag } from '../drag'
  import type { FieldEdit } from './field-edit'

  interface Props {
    label: string
    value: number
    edit: Pick<FieldEdit<number>, 'commit'> & Partial<FieldEdit<number>>
    min?: number
    max?: number
    step?: number
  }

  let { label, value, edit, min = 0, max = 1, step = 0.01 }: Props = $props()
  const shareOf = (amount: number): number => clamp((amount - min) / (max - min), 0, 1) * 100
  const limited = (amount: number): number => tidy(clamp(roundTo(amount, step), min, max))

  function press(start: PointerEvent & { currentTarget: Element }): void {
    if (start.button !== 0) return
    leaveField()
    const { left, width } = start.currentTarget.getBoundingClientRect()
    const { commit, preview = commit, cancel } = edit
    const [before, amountAt] = [
      value,
      ({ clientX }: PointerEvent): number => limited(min + ((clientX - left - 6) / (width - 12)) * (max - min)),
    ]
    let shown = amountAt(start)
    preview(shown)
    trackDrag(start, {
      slip: 0,
      move: (event) => amountAt(event) !== shown && preview((shown = amountAt(event))),
      end: () => commit(shown),
      cancel: cancel ?? (() => commit(before)),
    })
  }

  function keydown(event: KeyboardEvent): void {
    const steps = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Home: -1e9, End: 1e9 }[event.key]
    if (!steps) return
    event.preventDefault()
    edit.commit(limited(value + steps * step * (event.shiftKey ? 10 : 1)))
  }
</script>

<div
  role="slider"
  tabindex="0"
  aria-label={label}
  aria-valuemin={min}
  aria-valuemax={max}
  aria-valuenow={value}
  style:--from="{Math.min(shareOf(0), shareOf(value))}%"
  style:--to="{Math.max(shareOf(0), shareOf(value))}%"
  onpointerdown={press}
  onkeydown={keydown}
>
  <span class="track"><span class="thumb" style:left="{shareOf(value)}%"></span></span>
</div>

<style>
  div {
    display: flex;
    flex: 2;
    align-items: center;
    height: var(--row);
    padding: 0 6px;
    border-radius: var(--radius);
    touch-action: none;
  }

  .track {
    position: relative;
    flex: 1;
    height: 4px;
    border-radius: 2px;
    background: linear-gradient(90deg, var(--field) var(--from), var(--accent) 0 var(--to), var(--field) 0);
  }

  .thumb {
    position: absolute;
    top: 50%;
    width: 12px;
    height: 12px;
    border-radius: 50%;
    background: var(--text);
    translate: -50% -50%;
  }

  div:hover .thumb {
    background: #fff;
    box-shadow: 0 0 0 3px var(--accent-wash);
  }
</style>
