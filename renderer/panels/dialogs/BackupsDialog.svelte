<script lang="ts">
  import type { Backup } from '../../../shared/bridge'
  import { messageOf } from '../../../shared/errors'
  import type { Needs } from '../../editor/context'
  import { replaceDocument, whenOf } from '../../editor/files/restoring'
  import Modal from '../../ui/layout/Modal.svelte'
  import { useStudio } from '../common/studio-context'

  type Context = Needs<
    'name' | 'folder' | 'document' | 'edits' | 'tools' | 'timeline' | 'exporting' | 'journalling' | 'bridge' | 'dialogs'
  >

  let { editor }: { editor: Context } = $props()
  const studio = useStudio()
  let backups = $state.raw<readonly Backup[] | null>(null)
  let failure = $state<string | null>(null)
  const close = (): void => void (studio.dialogs.current = null)
  studio.guard(async () => (backups = await studio.bridge.request('backups')))

  async function restore({ name }: Backup): Promise<void> {
    try {
      const { project, time } = await studio.bridge.request('readBackup', name)
      replaceDocument(editor, 'Restore backup', project)
      editor.edits.announce({
        message: `Restored the backup of ${whenOf(time)}.`,
        actions: [{ label: 'Undo', run: () => editor.document.undo() }],
      })
      close()
    } catch (error) {
      failure = messageOf(error)
    }
  }
</script>

<Modal title="Restore a backup" onclose={close}>
  <p class="muted">
    {backups?.length === 0
      ? 'There are none yet. Every save leaves one.'
      : 'It takes the place of the rig and its animations as one step, which you can undo. Art is not backed up.'}
  </p>
  {#if backups?.length}
    <div class="list">
      {#each backups as backup, i (backup.name)}
        <button onclick={() => restore(backup)}>
          <span class="spacer">{whenOf(backup.time)}</span>
          <span class="muted">{backup.isUnsaved ? 'Recovered after a crash' : i === 0 ? 'The last save' : ''}</span>
        </button>
      {/each}
    </div>
  {/if}
  {#if failure}<p class="failure" role="alert">{failure}</p>{/if}
  {#snippet buttons()}<button class="button" onclick={close}>Cancel</button>{/snippet}
</Modal>

<style>
  .list {
    max-height: 288px;
    padding: 4px;
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--field);
  }

  .list button {
    display: flex;
    align-items: center;
    width: 100%;
    height: 28px;
    padding: 0 8px;
    border-radius: 4px;
    text-align: left;
  }

  .list button:hover {
    background: var(--hover);
  }
</style>
