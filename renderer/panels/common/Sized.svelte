<!-- A pane whose edge can be dragged. It remembers its size under its name. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import { clamp } from '../../../shared/math/scalar'
  import { trackDrag } from '../../ui/drag'
  import { useStudio } from './studio-context'

  interface Props {
    name: string
    edge: 'left' | 'right' | 'top'
    /** In pixels. Without it the pane keeps a share of the room, in percent, as that changes. */
    initial?: number
    /** The share to start with, for a pane that has no size in pixels. */
    percent?: number
    min: number
    /** The most that it takes of its parent. */
    share: number
    children: Snippet
  }

  let { name, edge, initial, percent = 45, min, share, children }: Props = $props()
  let pane: HTMLElement
  const { preferences } = useStudio()
  let size = $derived(preferences.values.sizes[name] ?? initial ?? percent)
  const upright = $derived(edge !== 'top')
  const sign = $derived(edge === 'right' ? 1 : -1)
  const measure = (element: Element | null): number => (upright ? element?.clientWidth : element?.clientHeight) ?? 0

  function resize(to: number): void {
    const room = measure(pane.parentElement)
    size = Math.round(clamp(to, min, room * share) * (initial ? 1 : 100 / room))
  }

  const remember = (): void => preferences.set({ sizes: { ...preferences.values.sizes, [name]: size } })

  function drag(start: PointerEvent): void {
    const from = measure(pane)
    trackDrag(start, {
      slip: 0,
      move: ({ clientX, clientY }) =>
        resize(from + sign * (upright ? clientX - start.clientX : clientY - start.clientY)),
      end: remember,
      cancel: () => resize(from),
    })
  }

  function keydown(event: KeyboardEvent): void {
    const direction = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key]
    if (!direction) return
    event.preventDefault()
    resize(measure(pane) + sign * direction * 16)
    remember()
  }
</script>

<div bind:this={pane} class="pane" style:flex-basis="min({size}{initial ? 'px' : '%'}, {share * 100}%)">
  {@render children()}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator that takes the focus is a widget) -->
  <div
    class="handle {edge}"
    role="separator"
    tabindex="0"
    aria-label="Resize {name}"
    aria-orientation={upright ? 'vertical' : 'horizontal'}
    aria-valuenow={size}
    onpointerdown={drag}
    onkeydown={keydown}
  ></div>
</div>

<style>
  .pane {
    position: relative;
    display: flex;
    flex-direction: column;
    flex-shrink: 0;
    gap: 1px;
    min-width: 0;
    min-height: 0;
  }

  .handle {
    position: absolute;
    z-index: 5;
    inset: 0;
    transition: background 0.1s 0.15s;
    touch-action: none;
  }

  .handle:hover,
  .handle:active {
    background: var(--accent-wash);
  }

  .left,
  .right {
    width: 5px;
    cursor: col-resize;
  }

  .left {
    left: -3px;
  }

  .right {
    inset: 0 -3px 0 auto;
  }

  .top {
    top: -3px;
    height: 5px;
    cursor: row-resize;
  }
</style>
