<script lang="ts">
  import type { Snippet } from 'svelte'

  let { label, children }: { label: string; children: Snippet } = $props()
</script>

<div class="row">
  <span class="muted ellipsis">{label}</span>
  <div class="controls">{@render children()}</div>
</div>

<style>
  .row {
    display: grid;
    grid-template-columns: var(--label-width, 60px) minmax(0, 1fr);
    align-items: baseline;
    gap: 8px;
  }

  span {
    align-self: start;
    line-height: var(--row);
  }

  .controls {
    display: flex;
    align-items: center;
    align-self: start;
    gap: 4px;
    min-height: var(--row);
  }
</style>
