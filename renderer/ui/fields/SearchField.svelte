<script lang="ts">
  import Glyph from '../Glyph.svelte'
  import { icons } from '../icons'

  interface Props {
    label: string
    text: string
    /** On Down and Enter, which go on to the results. */
    onleave?: () => void
  }

  let { label, text = $bindable(), onleave }: Props = $props()

  let input: HTMLInputElement

  export function focus(): void {
    input.focus()
    input.select()
  }

  function keydown(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown' || event.key === 'Enter') return onleave?.()
    if (event.key === 'Escape' && text === '') input.blur()
    if (event.key !== 'Escape' || text === '') return
    event.stopPropagation()
    text = ''
  }
</script>

<label class="field">
  <Glyph icon={icons.search} size={13} />
  <input
    bind:this={input}
    bind:value={text}
    role="searchbox"
    aria-label={label}
    placeholder="Search"
    onkeydown={keydown}
  />
</label>

<style>
  .field {
    padding-left: 6px;
    color: var(--faint);
  }

  input {
    color: var(--text);
  }
</style>
