<script lang="ts">
  import { untrack } from 'svelte'
  import { messageOf } from '../../../shared/errors'
  import { find } from '../../../shared/model/query'
  import type { ExportSetup, ExportTarget } from '../../../shared/model/types'
  import type { Needs } from '../../editor/context'
  import { shownFolder } from '../../editor/export/export-folder'
  import { exportOnce, exportTarget } from '../../editor/export/run-export'
  import { isKnownFormat, type ExportChoice } from '../../editor/state/exporting.svelte'
  import Checkbox from '../../ui/fields/Checkbox.svelte'
  import Modal from '../../ui/layout/Modal.svelte'
  import { useStudio } from '../common/studio-context'
  import FolderRow from '../dialogs/FolderRow.svelte'
  import ExportList from './ExportList.svelte'
  import ExportOptions from './ExportOptions.svelte'
  import ExportOutcome from './ExportOutcome.svelte'
  import TargetOptions from './TargetOptions.svelte'

  type Context = Needs<
    | 'name'
    | 'folder'
    | 'project'
    | 'document'
    | 'art'
    | 'choices'
    | 'stage'
    | 'exporting'
    | 'journalling'
    | 'bridge'
    | 'toasts'
    | 'dialogs'
  >

  let { editor, first }: { editor: Context; first?: ExportChoice } = $props()
  const studio = useStudio()
  const { exporting, bridge, document } = untrack(() => editor)
  const FIRST_FORMAT = 'sheet'
  let choice = $state.raw(untrack(() => first) ?? exporting.last ?? { format: FIRST_FORMAT })
  /** By format, what has been changed of one-off exports since the dialog opened. */
  let drafts = $state.raw<Partial<Record<string, ExportSetup>>>({})
  let folder = $state.raw({ path: '', isTrusted: true })
  /** The target that was deleted last, until something else is chosen. */
  let deleted = $state.raw<ExportTarget | null>(null)
  let isRunning = $state(false)
  let failure = $state<string | null>(null)
  const target = $derived('target' in choice ? find(exporting.targets, choice.target) : undefined)
  const status = $derived(find(exporting.statuses, target?.id))
  const format = $derived('format' in choice ? choice.format : (target?.format ?? FIRST_FORMAT))
  const setup = $derived(target ?? drafts[format] ?? exporting.setupOf(format))
  const missing = $derived(editor.art.problems.find(({ severity }) => severity === 'error'))
  const blocker = $derived.by(() => {
    if (missing) return `${missing.subject}: ${missing.message}. Relink it first.`
    return folder.isTrusted ? null : 'Its folder is outside the project. Choose it once on this computer.'
  })
  /** That of the saved target says nothing of one that has been changed since. */
  const lastFailure = $derived(status?.state === 'failed' && !document.hasEdits ? (status.message ?? null) : null)

  function set(changes: Partial<ExportTarget>): void {
    failure = null
    try {
      if (target) exporting.change(target.id, changes)
      else drafts = { ...drafts, [format]: { ...setup, ...changes } }
    } catch (error) {
      failure = messageOf(error)
    }
  }

  async function findFolder(choose: boolean): Promise<void> {
    // Choosing changes the target, so that is read afterwards.
    if (target && choose) await exporting.chooseFolder(target)
    const [asked, own, id] = [choice, target, format]
    const found = own
      ? await bridge.request('targetFolder', own, false)
      : { path: await bridge.request('exportFolder', id, choose), isTrusted: true }
    if (asked === choice) folder = found
  }
  $effect(() => studio.guard(() => findFolder(false)))

  function choose(next: ExportChoice): void {
    ;[choice, failure, deleted] = [next, null, null]
  }

  function deleteTarget(gone: ExportTarget): void {
    choose({ format: isKnownFormat(format) ? format : FIRST_FORMAT })
    exporting.setTargets(exporting.targets.filter(({ id }) => id !== gone.id))
    deleted = gone
  }

  function restoreTarget(gone: ExportTarget): void {
    exporting.setTargets([...exporting.targets, gone])
    choose({ target: gone.id })
  }

  function close(): void {
    if (isRunning) exporting.cancel(target !== undefined)
    else studio.dialogs.current = null
  }

  async function run(): Promise<void> {
    ;[isRunning, failure] = [true, null]
    try {
      const isDone = await (target ? exportTarget(studio, editor, target.id) : exportOnce(editor, setup))
      if (isDone && studio.dialogs.current?.kind === 'export') studio.dialogs.current = null
    } catch (error) {
      failure = messageOf(error)
    } finally {
      isRunning = false
    }
  }
</script>

<Modal title="Export" onclose={close} wide>
  <div class="columns" inert={isRunning}>
    <ExportList {exporting} {choice} onchange={choose} />
    <div class="outcome">
      <ExportOutcome
        {editor}
        {setup}
        isPaused={isRunning || missing !== undefined}
        failure={blocker ?? failure ?? lastFailure}
      />
    </div>
    <div class="options">
      {#if target}<TargetOptions {target} projectName={editor.name} {set} ondelete={() => deleteTarget(target)} />{/if}
      {#if isKnownFormat(format)}<ExportOptions {editor} {setup} {set} />{/if}
    </div>
  </div>
  <div class="destination" inert={isRunning}>
    <div title={folder.path}>
      <FolderRow
        folder={shownFolder(folder.path, editor.folder)}
        onchoose={() => studio.guard(() => findFolder(true))}
      />
    </div>
    {#if target}
      <Checkbox
        label="Keep up to date whenever the project or its art is saved"
        checked={exporting.isKept(target)}
        onchange={(keepUpToDate) => set({ keepUpToDate })}
      />
    {/if}
  </div>
  {#snippet buttons()}
    {#if isRunning}
      <progress aria-label="Exporting" value={(target ? status?.progress : exporting.progress) ?? 0}></progress>
    {:else}
      {#if deleted}
        {@const gone = deleted}
        <span role="status">Deleted “{gone.name}”. Its files stay where they are.</span>
        <button class="button" onclick={() => restoreTarget(gone)}>Undo</button>
      {:else if !target}
        <button class="button" onclick={() => choose({ target: exporting.addTarget(setup) })}>Make a Target</button>
        <span class="muted">to keep these settings in the project, and your game’s files up to date</span>
      {/if}
      <span class="spacer"></span>
    {/if}
    <button class="button" onclick={close}>{target && !isRunning ? 'Close' : 'Cancel'}</button>
    <button class="button primary" disabled={isRunning || blocker !== null} onclick={run}>
      {target && document.unsaved ? 'Save and Export' : 'Export'}
    </button>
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

  .options {
    gap: 6px;
    overflow-y: auto;
  }

  .options :global(h3) {
    padding-top: 4px;
    font-weight: 600;
  }

  .options > :global(h3:not(:first-child)) {
    margin-top: 8px;
  }

  .options > :global(*) {
    flex: none;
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
