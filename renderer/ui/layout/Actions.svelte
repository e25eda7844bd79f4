<!-- Buttons that share the inspector's width. -->
<script lang="ts">
  import type { Snippet } from 'svelte'

  let { children }: { children: Snippet } = $props()
</script>

<div>{@render children()}</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }

  div :global(.button) {
    flex: 1 1 auto;
    padding: 0 6px;
  }
</style>
