<script lang="ts">
  import { describeKeys } from '../commands/shortcuts'
  import type { Needs } from '../editor/context'
  import CommandButton from './common/CommandButton.svelte'
  import TargetStatuses from './export/TargetStatuses.svelte'
  import Problems from './Problems.svelte'

  type Context = Needs<
    | 'folder'
    | 'mode'
    | 'document'
    | 'edits'
    | 'selection'
    | 'view'
    | 'art'
    | 'choices'
    | 'tools'
    | 'timeline'
    | 'panels'
    | 'exporting'
    | 'bridge'
    | 'toasts'
    | 'dialogs'
  >

  let { editor, hint }: { editor: Context; hint?: string } = $props()
  const ROW_HINT =
    'Drag a row to move it, and double-click to rename it. Arrow keys walk the list; with Alt they nudge.'
</script>

<footer>
  <p class="ellipsis">
    {describeKeys(
      hint ?? editor.timeline.hint ?? (editor.panels.pointedAt === null ? editor.tools.hint : ROW_HINT),
      editor.bridge.platform,
    )}
  </p>
  {#if editor.exporting.progress !== null}
    <span role="status">Exporting… {Math.round(editor.exporting.progress * 100)} %</span>
    <button class="status-button" aria-label="Cancel the export" onclick={() => editor.exporting.cancel(false)}>
      Cancel
    </button>
  {/if}
  {#if editor.exporting.targets.length > 0}<TargetStatuses {editor} />{/if}
  <CommandButton id="palette" class="status-button">Commands</CommandButton>
  <CommandButton id="shortcuts" class="status-button">Shortcuts</CommandButton>
  <Problems {editor} />
  <CommandButton id="save" class="status-button">{editor.document.unsaved ? 'Unsaved changes' : 'Saved'}</CommandButton>
</footer>

<style>
  footer {
    display: flex;
    flex: none;
    align-items: center;
    height: 26px;
    padding: 0 4px 0 12px;
    color: var(--muted);
  }

  p {
    flex: 1;
  }

  footer :global(.status-button) {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 22px;
    padding: 0 8px;
    border-radius: var(--radius);
    white-space: nowrap;
  }

  footer :global(.status-button:hover) {
    background: var(--hover);
    color: var(--text);
  }
</style>
