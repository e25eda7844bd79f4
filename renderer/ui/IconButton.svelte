<script lang="ts">
  import Glyph from './Glyph.svelte'
  import type { Icon } from './icons'
  import Tip from './Tip.svelte'

  let { icon, label, onclick }: { icon: Icon; label: string; onclick: () => void } = $props()
</script>

<Tip text={label} {onclick}>
  {#snippet children(props)}
    <button {...props} class="icon-button small" aria-label={label}><Glyph {icon} size={14} /></button>
  {/snippet}
</Tip>
