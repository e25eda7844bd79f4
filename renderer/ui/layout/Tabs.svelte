<script lang="ts" generics="Tab extends string">
  let { tabs, current, onchange }: { tabs: readonly Tab[]; current: Tab; onchange: (tab: Tab) => void } = $props()
</script>

<div role="tablist">
  {#each tabs as tab (tab)}
    <button role="tab" aria-selected={tab === current} onclick={() => onchange(tab)}>{tab}</button>
  {/each}
</div>

<style>
  div {
    display: flex;
  }

  button {
    height: var(--row);
    padding: 0 6px;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 500;
    white-space: nowrap;
  }

  button + button {
    margin-left: 2px;
  }

  button:hover {
    color: var(--text);
  }

  [aria-selected='true'] {
    background: var(--hover);
    color: var(--text);
  }
</style>
