<script lang="ts">
  interface Props {
    label: string
    value: string
    placeholder?: string
    oncommit: (text: string) => void
    /** Given for a field that appears for one edit: it takes the focus, and says when it is done. */
    ondone?: (byKey: boolean) => void
  }

  let { label, value, placeholder, oncommit, ondone }: Props = $props()
  let input: HTMLInputElement
  let typed = $state<string | null>(null)
  let byKey = false

  $effect(() => {
    if (ondone) input.focus()
  })

  function finish(): void {
    const text = typed
    typed = null
    if (text !== null && text !== value) oncommit(text)
    ondone?.(byKey)
  }

  function keydown(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return
    event.preventDefault()
    if (event.key === 'Escape') typed = null
    byKey = true
    input.blur()
  }
</script>

<div class="field">
  <input
    bind:this={input}
    bind:value={() => typed ?? value, (text) => (typed = text)}
    aria-label={label}
    {placeholder}
    onfocus={() => input.select()}
    onblur={finish}
    onkeydown={keydown}
  />
</div>

<style>
  input {
    font-variant-numeric: normal;
  }
</style>
