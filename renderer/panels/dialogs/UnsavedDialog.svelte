<script lang="ts">
  import type { UnsavedChoice } from '../../editor/studio.svelte'
  import Modal from '../../ui/Modal.svelte'

  let { name, answer }: { name: string; answer: (choice: UnsavedChoice) => void } = $props()
</script>

<Modal title="Save your changes to “{name}”?" onclose={() => answer('cancel')}>
  <p class="muted">If you do not, what you did since the last save is lost.</p>
  {#snippet buttons()}
    <button class="button" onclick={() => answer('discard')}>Don’t save</button>
    <span class="spacer"></span>
    <button class="button" onclick={() => answer('cancel')}>Cancel</button>
    <button class="button primary" onclick={() => answer('save')}>Save</button>
  {/snippet}
</Modal>
