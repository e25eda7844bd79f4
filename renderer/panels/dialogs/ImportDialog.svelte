<script lang="ts">
  import type { RigOffer } from '../../../shared/bridge'
  import { messageOf } from '../../../shared/errors'
  import Dropdown from '../../ui/fields/Dropdown.svelte'
  import Modal from '../../ui/layout/Modal.svelte'
  import Row from '../../ui/layout/Row.svelte'
  import { useStudio } from '../common/studio-context'
  import FolderRow from './FolderRow.svelte'

  let { offer }: { offer: RigOffer } = $props()
  const studio = useStudio()
  let chosen = $state<string | null>(null)
  let failure = $state<string | null>(null)
  const armature = $derived(chosen ?? offer.armatures.at(0))

  function chooseFolder(): void {
    failure = null
    studio.guard(
      async () =>
        (studio.dialogs.current = { kind: 'import', offer: await studio.bridge.request('chooseImportFolder') }),
    )
  }

  function close(): void {
    if (!studio.opening) studio.dialogs.current = null
  }

  function run(): void {
    failure = null
    studio.importRig(armature ?? null).catch((error) => (failure = messageOf(error)))
  }
</script>

<Modal title="Import “{offer.name}”" onclose={close}>
  <p class="muted">
    This {offer.format} rig becomes a new project, with its art as PNG files that you can paint. Its own files stay as they
    are.
  </p>
  <div class="form" inert={studio.opening}>
    {#if offer.armatures.length > 1}
      <Row label="Armature">
        <Dropdown
          label="Armature"
          value={armature}
          options={offer.armatures.map((name) => ({ value: name, label: name }))}
          onchange={(name) => (chosen = name)}
        />
      </Row>
    {/if}
    <FolderRow folder={offer.folder} onchoose={chooseFolder} />
  </div>
  {#if failure}<p class="failure" role="alert">{failure}</p>{/if}
  {#snippet buttons()}
    {#if offer.isInFolder}
      <button class="button" disabled={studio.opening} onclick={() => studio.guard(() => studio.openAsArt())}>
        Open only the art
      </button>
    {/if}
    <span class="muted spacer" role="status">{studio.opening ? 'Importing…' : ''}</span>
    <button class="button" disabled={studio.opening} onclick={close}>Cancel</button>
    <button class="button primary" disabled={studio.opening} onclick={run}>Import</button>
  {/snippet}
</Modal>

<style>
  .form {
    display: grid;
    gap: 12px;
  }
</style>
