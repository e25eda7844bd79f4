<!-- The export targets in the status bar. -->
<script lang="ts">
  import { find } from '../../../shared/model/query'
  import type { Needs } from '../../editor/context'
  import { shownFolder } from '../../editor/export/export-folder'
  import Tip from '../../ui/Tip.svelte'
  import { useStudio } from '../common/studio-context'
  import { stateText } from './target-text'
  import TargetState from './TargetState.svelte'

  let { editor }: { editor: Needs<'folder' | 'exporting'> } = $props()
  const studio = useStudio()
  /** With more, those that need no attention show their sign alone. */
  const NAMED = 3
  const { targets, statuses } = $derived(editor.exporting)
</script>

<div role="group" aria-label="Export targets">
  {#each targets as { id, name } (id)}
    {@const status = find(statuses, id)}
    {@const state = status?.state ?? 'out of date'}
    {@const label = `${name}: ${stateText(status)}`}
    <Tip
      text={status ? `${label}, in ${shownFolder(status.folder, editor.folder)}` : label}
      onclick={() => (studio.dialogs.current = { kind: 'export', choice: { target: id } })}
    >
      {#snippet children(props)}
        <button {...props} class="status-button" aria-label={label}>
          <TargetState {state} />
          {#if targets.length <= NAMED || state === 'failed' || state === 'working'}
            <span class="ellipsis">{state === 'current' ? name : label}</span>
          {/if}
        </button>
      {/snippet}
    </Tip>
    {#if state === 'working'}
      <button class="status-button" aria-label="Cancel the export" onclick={() => editor.exporting.cancel(true)}>
        Cancel
      </button>
    {/if}
  {/each}
</div>

<style>
  div {
    display: flex;
    max-width: 45%;
    overflow: hidden;
  }

  button {
    min-width: 29px;
    max-width: 220px;
  }
</style>
