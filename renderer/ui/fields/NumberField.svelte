<!-- Drag it to scrub, or click it to type a number or a sum. -->
<script lang="ts">
  import { clamp } from '../../../shared/math/scalar'
  import { leaveField, trackDrag } from '../drag'
  import { calculate } from './arithmetic'
  import type { FieldEdit } from './field-edit'

  interface Props {
    label: string
    value: number
    edit: Pick<FieldEdit<number>, 'commit'> & Partial<FieldEdit<number>>
    /** Given when it stands for several values that differ. Scrubbing then adds to each, and typing sets them all. */
    mixed?: FieldEdit<number>
    prefix?: string
    /** With `%`, 1 is shown as 100. */
    unit?: string
    /** The change, as shown, for a pixel of drag or an arrow key. */
    step?: number
    min?: number
    max?: number
    /** Whether typing the value that it shows counts too, as it does where that sets a key. */
    commitsSame?: boolean
  }

  let {
    label,
    value,
    edit,
    mixed,
    prefix,
    unit = '',
    step = 1,
    min = -Infinity,
    max = Infinity,
    commitsSame = false,
  }: Props = $props()
  let input: HTMLInputElement
  let typed = $state<string | null>(null)
  /** What it showed when it got the focus. It holds still from then on, or playback would overwrite the typing. */
  let held = $state<string | null>(null)
  const factor = $derived(unit === '%' ? 100 : 1)
  const shown = $derived(mixed ? '' : String(Math.round(value * factor * 100) / 100 + 0))
  const limited = (amount: number): number => clamp(amount / factor, min, max)

  function finishTyping(): void {
    const isSame = typed !== null && typed === held
    const amount = typed === null || isSame ? null : calculate(typed)
    typed = held = null
    if (amount !== null) edit.commit(limited(amount))
    // What it shows is rounded, and must not take the place of the exact value.
    else if (isSame && commitsSame && !mixed) edit.commit(value)
  }

  function keydown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key]
    // With nothing typed, Escape is for the dialog or the popup round the field.
    if (event.key === 'Escape' && typed === null) return input.blur()
    if (event.key === 'Escape') typed = null
    if (event.key === 'Escape' || event.key === 'Enter') input.blur()
    else if (!direction) return
    event.preventDefault()
    if (!direction) return
    finishTyping()
    const change = direction * step * (event.shiftKey ? 10 : 1)
    if (mixed) mixed.commit(change / factor)
    else edit.commit(limited(value * factor + change))
  }

  function scrub(start: PointerEvent): void {
    if (start.button !== 0 || document.activeElement === input) return
    start.preventDefault()
    leaveField()
    const [from, isMixed, scrubbed] = [value * factor, mixed !== undefined, mixed ?? edit]
    function amountAt({ clientX, shiftKey }: PointerEvent): number {
      const change = Math.round(clientX - start.clientX) * step * (shiftKey ? 10 : 1)
      return isMixed ? change / factor : limited(from + change)
    }
    trackDrag(start, {
      move: (event) => (scrubbed.preview ?? scrubbed.commit)(amountAt(event)),
      end: (event, moved) => (moved ? scrubbed.commit(amountAt(event)) : input.focus()),
      cancel: () => scrubbed.cancel?.(),
    })
  }
</script>

<div class="field" role="presentation" onpointerdown={scrub}>
  {#if prefix}<span class="prefix">{prefix}</span>{/if}
  <input
    bind:this={input}
    bind:value={() => typed ?? held ?? shown, (text) => (typed = text)}
    role="spinbutton"
    aria-label={label}
    aria-valuenow={mixed ? undefined : Number(shown)}
    placeholder={mixed && 'Mixed'}
    onfocus={() => ((held = shown), input.select())}
    onblur={finishTyping}
    onkeydown={keydown}
  />
  {#if unit && !mixed}<span class="unit">{unit}</span>{/if}
</div>

<style>
  .field,
  input:not(:focus) {
    cursor: ew-resize;
  }

  .field input {
    padding-right: 0;
  }

  .prefix,
  .unit {
    color: var(--faint);
  }

  .prefix {
    padding-left: 6px;
  }

  .unit {
    padding-right: 6px;
  }
</style>
