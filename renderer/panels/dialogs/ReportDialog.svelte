<script lang="ts">
  import type { Reported } from '../../editor/state/dialogs.svelte'
  import Modal from '../../ui/layout/Modal.svelte'
  import { useStudio } from '../common/studio-context'
  import ReportEntries from './ReportEntries.svelte'

  let { report }: { report: Reported } = $props()
  const studio = useStudio()
  const close = (): void => void (studio.dialogs.current = null)
</script>

<Modal title={report.title} onclose={close}>
  <p class="muted">{report.message}</p>
  <ReportEntries entries={report.entries} />
  {#snippet buttons()}
    <span class="muted spacer">{report.footnote}</span>
    <button class="button primary" onclick={close}>Done</button>
  {/snippet}
</Modal>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
