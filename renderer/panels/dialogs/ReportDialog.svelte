<script lang="ts">
  import type { Reported } from '../../editor/studio.svelte'
  import { useStudio } from '../../ui/context'
  import Modal from '../../ui/Modal.svelte'
  import ReportEntries from './ReportEntries.svelte'

  let { report }: { report: Reported } = $props()
  const studio = useStudio()
  const close = (): void => void (studio.dialog = null)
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
