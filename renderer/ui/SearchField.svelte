<script lang="ts">
  import Glyph from './Glyph.svelte'
  import { icons } from './icons'

  let { label, text = $bindable() }: { label: string; text: string } = $props()

  function keydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Escape' || text === '') return
    event.stopPropagation()
    text = ''
  }
</script>

<label class="field">
  <Glyph icon={icons.search} size={13} />
  <input bind:value={text} role="searchbox" aria-label={label} placeholder="Search" onkeydown={keydown} />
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
