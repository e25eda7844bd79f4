<!-- For the Mesh tool: the mesh's shape in Rig mode, and its deformation in Animate mode. -->
<script lang="ts">
  import { generateMesh } from '../../../../shared/edit/mesh/generate'
  import type { Mesh } from '../../../../shared/model/types'
  import { counted } from '../../../../shared/text'
  import type { Needs } from '../../../editor/context'
  import { MOST_RADIUS } from '../../../editor/state/meshing.svelte'
  import Checkbox from '../../../ui/fields/Checkbox.svelte'
  import Segments from '../../../ui/fields/Segments.svelte'
  import Slider from '../../../ui/fields/Slider.svelte'
  import Actions from '../../../ui/layout/Actions.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import KeyButton from '../fields/KeyButton.svelte'
  import SliderRow from '../fields/SliderRow.svelte'
  import CutOffNote from './CutOffNote.svelte'

  type Context = Needs<'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'playback' | 'art' | 'meshing'>

  let { editor, mesh }: { editor: Context; mesh: Mesh } = $props()
  // svelte-ignore state_referenced_locally
  const { meshing } = editor
  const detail = $derived(
    editor.edits.field('Generate mesh', (project, value: number) =>
      generateMesh(project, mesh.id, editor.art.bitmapOf, value),
    ),
  )
  const size = $derived(
    `${counted(mesh.points.length / 2, 'vertex', 'vertices')}, ${counted(mesh.triangles.length / 3, 'triangle')}`,
  )

  const SHAPING = [
    { value: 'move', label: 'Move' },
    { value: 'add', label: 'Add' },
    { value: 'delete', label: 'Delete' },
  ] as const
  const DEFORMING = [
    { value: 'move', label: 'Move' },
    { value: 'turn', label: 'Turn' },
    { value: 'scale', label: 'Scale' },
  ] as const
</script>

{#if editor.mode === 'rig'}
  <Section title="Automatic mesh">
    <Row label="Detail"><Slider label="Detail" value={mesh.detail} edit={detail} step={0.02} /></Row>
    <Row label=""><span class="muted">{size}</span></Row>
    <p class="muted">It traces the paint anew, in place of vertices that you have moved or added.</p>
  </Section>
  <Section title="Vertices and edges">
    <Segments
      label="Mesh tool"
      value={meshing.shaping}
      options={SHAPING}
      onchange={(mode) => (meshing.shaping = mode)}
    />
    {#if meshing.shaping === 'move'}
      <SliderRow label="Soft reach" unit="px" max={MOST_RADIUS} bind:value={meshing.softness} />
      <Checkbox label="The art moves with them" checked={meshing.warps} onchange={(warps) => (meshing.warps = warps)} />
    {/if}
    {#if mesh.warp.length > 0}<CommandButton id="resetVertices" class="button small">Reset warp</CommandButton>{/if}
    <p class="muted">Weights and deform keys carry over to new vertices.</p>
  </Section>
  <Section>
    <CutOffNote {editor} {mesh} />
    <Actions>
      {#if mesh.bones.length === 0}<CommandButton id="makeBendable" class="button">Make bendable</CommandButton>{/if}
      <CommandButton id="makeSprite" class="button">Remove mesh</CommandButton>
    </Actions>
  </Section>
{:else}
  <Section title="Deform">
    <Segments
      label="Mesh tool"
      value={meshing.deforming}
      options={DEFORMING}
      onchange={(mode) => (meshing.deforming = mode)}
    />
    <SliderRow label="Soft reach" unit="px" max={MOST_RADIUS} bind:value={meshing.softness} />
    <Row label="Vertices">
      <CommandButton id="resetVertices" class="button small">
        Reset {meshing.vertices.size > 0 ? 'selected' : 'all'}
      </CommandButton>
      <span class="spacer"></span>
      <KeyButton {editor} targets={[mesh.id]} properties={['deform']} />
    </Row>
    <p class="muted">Moving vertices keys the mesh’s shape. Its bones bend it on top of that.</p>
  </Section>
{/if}
