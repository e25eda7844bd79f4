<script lang="ts">
  import type { Snippet } from 'svelte'

  let { title, children }: { title?: string; children: Snippet } = $props()
</script>

<section aria-label={title}>
  {#if title}<h3>{title}</h3>{/if}
  {@render children()}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 10px 12px 12px;
    border-bottom: 1px solid var(--line);
    line-height: 17px;
  }

  h3 {
    margin-bottom: 2px;
    font-weight: 600;
  }
</style>
