<script lang="ts">
  import { Tooltip } from 'bits-ui'
  import { onMount, untrack } from 'svelte'
  import type { Studio } from './app/studio.svelte'
  import { listenToKeys } from './commands/keyboard'
  import { MENU_BAR, nativeMenuOf } from './commands/menu-bar'
  import { provideStudio } from './panels/common/studio-context'
  import Toasts from './panels/common/Toasts.svelte'
  import BackupsDialog from './panels/dialogs/BackupsDialog.svelte'
  import ImportDialog from './panels/dialogs/ImportDialog.svelte'
  import Palette from './panels/dialogs/Palette.svelte'
  import QuestionDialog from './panels/dialogs/QuestionDialog.svelte'
  import RelinkDialog from './panels/dialogs/RelinkDialog.svelte'
  import ReportDialog from './panels/dialogs/ReportDialog.svelte'
  import ShortcutsDialog from './panels/dialogs/ShortcutsDialog.svelte'
  import SplitDialog from './panels/dialogs/SplitDialog.svelte'
  import EditorWindow from './panels/EditorWindow.svelte'
  import ExportDialog from './panels/export/ExportDialog.svelte'
  import FileDrop from './panels/FileDrop.svelte'
  import Welcome from './panels/Welcome.svelte'

  let { studio }: { studio: Studio } = $props()
  provideStudio(untrack(() => studio))
  const { editor, bridge } = $derived(studio)
  const dialog = $derived(studio.dialogs.current)
  const isMoving = $derived(editor !== null && (editor.playback.playing || editor.document.isPreviewing))
  // As text, so that the native menu is rebuilt only when it really differs. It need not follow a pose from frame to frame.
  const menu = $derived.by(() => {
    const describe = (): string => JSON.stringify(MENU_BAR.map((group) => nativeMenuOf(studio, group)))
    if (!isMoving) return describe()
    void [dialog, editor?.selection.ids, editor?.document.history, editor?.tools.tool, studio.preferences.values]
    return untrack(describe)
  })
  const unsaved = $derived(editor?.document.unsaved ?? false)

  onMount(() => listenToKeys(studio))
  $effect(() => void bridge.request('setMenu', JSON.parse(menu)))
  $effect(() => void bridge.request('setUnsaved', editor !== null && unsaved))
</script>

<svelte:window
  onerror={(event) => studio.toasts.fail(`Something went wrong: ${(event as unknown as ErrorEvent).message}`)}
/>

<Tooltip.Provider delayDuration={500} disableHoverableContent ignoreNonKeyboardFocus>
  {#if editor}
    {#key editor}<EditorWindow {editor} busy={studio.opening} />{/key}
    {#if dialog?.kind === 'export'}
      <ExportDialog {editor} first={dialog.choice} />
    {:else if dialog?.kind === 'relink'}
      <RelinkDialog {editor} image={dialog.image} />
    {:else if dialog?.kind === 'split'}
      <SplitDialog {editor} />
    {:else if dialog?.kind === 'backups'}
      <BackupsDialog {editor} />
    {/if}
  {:else}
    <Welcome />
    <Toasts />
  {/if}
  {#if dialog?.kind === 'palette'}
    <Palette />
  {:else if dialog?.kind === 'shortcuts'}
    <ShortcutsDialog />
  {:else if dialog?.kind === 'import'}
    {#key dialog.offer.name}<ImportDialog offer={dialog.offer} />{/key}
  {:else if dialog?.kind === 'report'}
    <ReportDialog report={dialog} />
  {/if}
  {#each studio.dialogs.questions.slice(0, 1) as question (question)}<QuestionDialog {question} />{/each}
  <FileDrop />
</Tooltip.Provider>
