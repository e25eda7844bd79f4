<!-- The inspector for the Mesh and Weights tools. -->
<script lang="ts">
  import { standInsOf } from '../../../../shared/edit/mesh/borrow'
  import type { Needs } from '../../../editor/context'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import MeshSettings from './MeshSettings.svelte'
  import WeightSettings from './WeightSettings.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'playback' | 'art' | 'meshing' | 'panels'
  >

  let { editor }: { editor: Context } = $props()
  const { part, mesh, isWeighing } = $derived(editor.meshing)
</script>

{#if mesh}
  {#if isWeighing}<WeightSettings {editor} {mesh} />{:else}<MeshSettings {editor} {mesh} />{/if}
  {#if standInsOf(editor.project, mesh).length > 0}
    <Section title="Skins">
      <p class="muted">Each skin has a mesh of its own for “{mesh.name}”.</p>
      <CommandButton id="shareMesh" class="button">Copy this one to the others</CommandButton>
    </Section>
  {/if}
{:else if part}
  <div class="empty">
    <p>“{part.name}” is stiff. As a mesh, it can bend with bones and change its shape.</p>
    {#if editor.mode === 'rig'}
      <CommandButton id="makeBendable" class="button {isWeighing ? 'primary' : ''}">Make bendable</CommandButton>
    {/if}
    <CommandButton id="makeMesh" class="button {isWeighing && editor.mode === 'rig' ? '' : 'primary'}">
      Make mesh
    </CommandButton>
  </div>
{:else}
  <p class="empty">Click the art whose {isWeighing ? 'weights you want to paint' : 'mesh you want to shape'}.</p>
{/if}
