<script lang="ts">
  import { untrack } from 'svelte'
  import { messageOf } from '../../../shared/errors'
  import type { ExportPreview } from '../../../shared/formats/preview'
  import { formatById } from '../../../shared/formats/registry'
  import type { ExportSetup } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import { shownFolder } from '../../editor/export-folder'
  import { tellOfExport } from '../../editor/export-notices'
  import Checkbox from '../../ui/Checkbox.svelte'
  import { useStudio } from '../../ui/context'
  import Modal from '../../ui/Modal.svelte'
  import FolderRow from '../dialogs/FolderRow.svelte'
  import ReportEntries from '../dialogs/ReportEntries.svelte'
  import ExportOptions from './ExportOptions.svelte'
  import FormatList from './FormatList.svelte'
  import PreviewPictures from './PreviewPictures.svelte'

  let { editor }: { editor: Editor } = $props()
  const studio = useStudio()
  const { exporting, bridge } = untrack(() => editor)
  let format = $state(exporting.setup.format)
  /** By format, what has been changed since the dialog opened. */
  let drafts = $state.raw<Partial<Record<string, ExportSetup>>>({})
  let followsSaves = $state(exporting.followsSaves)
  let folder = $state('')
  let preview = $state.raw<ExportPreview | null>(null)
  let isStale = $state(true)
  let isRunning = $state(false)
  let failure = $state<string | null>(null)
  const setup = $derived(drafts[format] ?? exporting.setupOf(format))
  const blocker = $derived(editor.problems.find(({ severity }) => severity === 'error'))

  const set = (changes: Partial<ExportSetup>): void => void (drafts = { ...drafts, [format]: { ...setup, ...changes } })
  const findFolder = (choose: boolean): void =>
    studio.guard(async () => (folder = await bridge.request('exportFolder', format, choose)))
  $effect(() => findFolder(false))

  $effect(() => {
    if (blocker || isRunning) return
    let isWanted = true
    isStale = true
    bridge
      .request(
        'previewExport',
        editor.folder,
        JSON.stringify(editor.document.committed),
        format,
        exporting.settingsFor(setup),
      )
      .then(
        (made) => isWanted && made && ([preview, isStale] = [made, false]),
        (error) => isWanted && ([preview, isStale, failure] = [null, false, messageOf(error)]),
      )
    return () => (isWanted = false)
  })
  $effect(() => void (setup && (failure = null)))

  function close(): void {
    if (isRunning) exporting.cancel()
    else studio.dialog = null
  }

  async function run(): Promise<void> {
    ;[isRunning, failure] = [true, null]
    try {
      const result = await exporting.run(setup)
      if (!result) return
      exporting.remember(setup, followsSaves)
      if (studio.dialog?.kind === 'export') studio.dialog = null
      tellOfExport(studio, result)
    } catch (error) {
      failure = messageOf(error)
    } finally {
      isRunning = false
    }
  }
</script>

<Modal title="Export" onclose={close} wide>
  <div class="columns" inert={isRunning}>
    <FormatList {format} onchange={(id) => (format = id)} />
    <div class="outcome">
      <p>{formatById(format).description}</p>
      <PreviewPictures
        pictures={preview?.pictures ?? []}
        isStale={isStale && !blocker}
        isCrisp={editor.project.filter === 'crisp'}
      />
      {#if preview?.report.length}<div class="report" class:stale={isStale}>
          <ReportEntries entries={preview.report} />
        </div>{/if}
      {#if blocker}
        <p class="failure" role="alert">{blocker.subject}: {blocker.message}. Relink it first.</p>
      {:else if failure}
        <p class="failure" role="alert">{failure}</p>
      {/if}
    </div>
    <div class="options"><ExportOptions {editor} {setup} {set} /></div>
  </div>
  <div class="destination" inert={isRunning}>
    <div title={folder}>
      <FolderRow folder={shownFolder(folder, editor.folder)} onchoose={() => findFolder(true)} />
    </div>
    <Checkbox
      label="Export when the project or its art is saved"
      checked={followsSaves}
      onchange={(on) => (followsSaves = on)}
    />
  </div>
  {#snippet buttons()}
    {#if isRunning}
      <progress aria-label="Exporting" value={exporting.progress ?? 0}></progress>
    {:else}
      <span class="muted spacer" role="status">{blocker || isStale ? '' : preview?.summary}</span>
    {/if}
    <button class="button" onclick={close}>Cancel</button>
    <button class="button primary" disabled={isRunning || blocker !== undefined} onclick={run}>Export</button>
  {/snippet}
</Modal>

<style>
  .columns,
  .destination {
    display: grid;
    gap: 20px;
  }

  .columns {
    flex: 1;
    grid-template: minmax(0, 1fr) / 176px minmax(0, 1fr) 256px;
    min-height: 0;
  }

  .destination {
    grid-template-columns: minmax(0, 1fr) auto;
    margin-bottom: -8px;
    padding-top: 12px;
    border-top: 1px solid var(--line);
    --label-width: 44px;
  }

  .outcome,
  .options {
    display: flex;
    flex-direction: column;
    gap: 8px;
    --label-width: 72px;
  }

  .outcome > p:first-child {
    padding-block: 4px;
  }

  .options {
    gap: 6px;
    overflow-y: auto;
  }

  .report {
    display: grid;
    max-height: 36%;
  }

  .stale {
    opacity: 0.4;
  }

  progress {
    flex: 1;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: var(--field);
  }

  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
