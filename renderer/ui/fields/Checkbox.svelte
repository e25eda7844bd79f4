<script lang="ts">
  import Glyph from '../Glyph.svelte'
  import { icons } from '../icons'

  interface Props {
    label: string
    checked: boolean | 'mixed'
    onchange: (checked: boolean) => void
    /** Keeps the label for screen readers alone. */
    bare?: boolean
    tabindex?: number
  }

  let { label, checked, onchange, bare = false, tabindex }: Props = $props()
</script>

<button role="checkbox" {tabindex} aria-checked={checked} aria-label={label} onclick={() => onchange(checked !== true)}>
  <span class="box">
    {#if checked}<Glyph icon={checked === 'mixed' ? icons.mixed : icons.check} size={12} />{/if}
  </span>
  {#if !bare}<span class="ellipsis">{label}</span>{/if}
</button>

<style>
  button {
    display: inline-flex;
    align-items: center;
    gap: 8px;
    min-width: 0;
    height: var(--row);
  }

  .box {
    display: grid;
    flex: none;
    place-items: center;
    width: 14px;
    height: 14px;
    border-radius: 3px;
    background: var(--field);
    box-shadow: inset 0 0 0 1px #ffffff40;
  }

  button:not([aria-checked='false']) .box {
    background: var(--accent-solid);
    box-shadow: none;
  }

  button:hover .box {
    filter: brightness(1.3);
  }
</style>
