<!-- What an export would give, worked out anew whenever its setup changes. -->
<script lang="ts">
  import { messageOf } from '../../../shared/errors'
  import type { ExportPreview } from '../../../shared/formats/preview'
  import { FORMATS } from '../../../shared/formats/registry'
  import type { ExportSetup } from '../../../shared/model/types'
  import { counted, sizeText } from '../../../shared/text'
  import type { Needs } from '../../editor/context'
  import { SAFE_PAGE_SIDE } from '../../editor/state/exporting.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import ReportEntries from '../dialogs/ReportEntries.svelte'
  import PreviewPictures from './PreviewPictures.svelte'

  interface Props {
    editor: Needs<'folder' | 'project' | 'document' | 'bridge'>
    setup: ExportSetup
    /** While it is set, no preview is made. */
    isPaused: boolean
    /** Shown in place of the preview's own. */
    failure: string | null
  }

  let { editor, setup, isPaused, failure }: Props = $props()
  let preview = $state.raw<ExportPreview | null>(null)
  let isStale = $state(true)
  let ownFailure = $state<string | null>(null)
  /** As text, so that a change of a target's name or folder, or of another target, makes no new preview. */
  const wanted = $derived(JSON.stringify({ ...setup, id: 0, name: 0, folder: 0, fileName: 0, keepUpToDate: 0 }))
  const project = $derived(JSON.stringify({ ...editor.document.committed, export: undefined }))

  $effect(() => {
    if (isPaused) return
    let isWanted = true
    ;[isStale, ownFailure] = [true, null]
    editor.bridge.request('previewExport', editor.folder, project, JSON.parse(wanted)).then(
      (made) => isWanted && made && ([preview, isStale] = [made, false]),
      (error) => isWanted && ([preview, isStale, ownFailure] = [null, false, messageOf(error)]),
    )
    return () => (isWanted = false)
  })

  function summaryOf({ summary, pages, textureBytes, isEstimate }: ExportPreview): string {
    const memory = `${isEstimate ? 'about ' : ''}${sizeText(textureBytes)}`
    return pages.length > 0 ? `${summary} · ${counted(pages.length, 'page')}, ${memory} of texture memory` : summary
  }

  function warningsOf({ warnings, pages }: ExportPreview): string[] {
    const isHuge = pages.some(({ width, height }) => Math.max(width, height) > SAFE_PAGE_SIDE)
    return [...warnings, ...(isHuge ? [`Many phones cannot load a page that is over ${SAFE_PAGE_SIDE} px.`] : [])]
  }
</script>

<p class="description">{FORMATS.find(({ id }) => id === setup.format)?.description}</p>
<PreviewPictures
  pictures={preview?.pictures ?? []}
  isStale={isStale && !isPaused}
  isCrisp={editor.project.filter === 'crisp'}
/>
{#if preview}
  <p class="muted" class:stale={isStale} role="status">{summaryOf(preview)}</p>
  {#each new Set(warningsOf(preview)) as warning (warning)}
    <p class="warning" class:stale={isStale}><Glyph icon={icons.warning} size={14} /><span>{warning}</span></p>
  {/each}
  {#if preview.report.length > 0}
    <div class="report" class:stale={isStale}><ReportEntries entries={preview.report} /></div>
  {/if}
{/if}
{#if failure ?? ownFailure}<p class="failure" role="alert">{failure ?? ownFailure}</p>{/if}

<style>
  .description {
    padding-block: 4px;
  }

  .warning {
    display: flex;
    gap: 6px;
    color: var(--warning);
  }

  .warning > :global(svg) {
    flex: none;
    margin-top: 1px;
  }

  .failure::first-letter {
    text-transform: uppercase;
  }

  .report {
    display: grid;
    max-height: 30%;
  }

  .stale {
    opacity: 0.4;
  }
</style>
