<script lang="ts">
  import { findMesh } from '../../../../shared/model/parts/mesh'
  import type { Mesh } from '../../../../shared/model/types'
  import { counted } from '../../../../shared/text'
  import type { Needs } from '../../../editor/context'
  import { cutOffBy } from '../../../editor/rig/mesh-edits'
  import CommandButton from '../../common/CommandButton.svelte'

  let { editor, mesh }: { editor: Needs<'document' | 'art'>; mesh: Mesh } = $props()
  // Counting takes too long for each step of a drag.
  const id = $derived(mesh.id)
  const pixels = $derived.by(() => {
    const { committed } = editor.document
    const settled = findMesh(committed, id)
    return settled ? cutOffBy(editor, committed, settled) : 0
  })
</script>

{#if pixels > 0}
  <p>
    <span class="spacer">The mesh cuts off {counted(pixels, 'pixel')} of art.</span>
    <CommandButton id="refitMesh" class="button small">Refit</CommandButton>
  </p>
{/if}

<style>
  p {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  span {
    color: var(--warning);
  }
</style>
