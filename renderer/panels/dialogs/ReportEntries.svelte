<script lang="ts">
  import { groupsOf, type ReportEntry } from '../../../shared/report'

  let { entries }: { entries: readonly ReportEntry[] } = $props()
  /** More than this many names are folded away. */
  const SHOWN = 8
  let unfolded = $state.raw<readonly ReportEntry[]>([])
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="entries" role="region" aria-label="Report" tabindex="0">
  {#each groupsOf(entries) as { kind, title, entries: own } (kind)}
    <section>
      <h3 data-kind={kind}>{title}</h3>
      {#each own as entry (entry.message)}
        {@const shown = unfolded.includes(entry) ? entry.things : entry.things.slice(0, SHOWN)}
        <p>{entry.message}</p>
        {#if shown.length > 0}
          <ul>
            {#each shown as thing (thing)}<li class="ellipsis">{thing}</li>{/each}
            {#if shown.length < entry.things.length}
              <li>
                <button onclick={() => (unfolded = [...unfolded, entry])}>
                  {entry.things.length - shown.length} more
                </button>
              </li>
            {/if}
          </ul>
        {/if}
      {/each}
    </section>
  {/each}
</div>

<style>
  .entries {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 16px;
    min-height: 0;
    padding: 12px;
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--field);
    user-select: text;
  }

  h3 {
    color: var(--muted);
    font-weight: 600;
  }

  [data-kind='left out'] {
    color: var(--warning);
  }

  p {
    margin-top: 8px;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    margin-top: 4px;
    list-style: none;
  }

  li {
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--raised);
  }

  button {
    color: var(--accent);
  }

  button:hover {
    color: var(--text);
  }
</style>
