<script lang="ts">
  import { countsText, type ImportReport } from '../../../shared/formats/import/report'
  import { useStudio } from '../../ui/context'
  import Modal from '../../ui/Modal.svelte'
  import ReportEntries from './ReportEntries.svelte'

  let { report }: { report: ImportReport } = $props()
  const studio = useStudio()
  const close = (): void => void (studio.dialog = null)
</script>

<Modal title="Imported “{report.source}”" onclose={close}>
  <p class="muted">{countsText(report)}. All of it came over as it was, except for this:</p>
  <ReportEntries entries={report.entries} />
  {#snippet buttons()}
    <span class="muted spacer">This list is kept in “{report.file}”.</span>
    <button class="button primary" onclick={close}>Done</button>
  {/snippet}
</Modal>
