<!-- For the Weights tool. -->
<script lang="ts">
  import { bringBoneToFront } from '../../../../shared/edit/mesh/layers'
  import type { Pruning } from '../../../../shared/edit/mesh/weights'
  import { get } from '../../../../shared/model/query'
  import type { Mesh } from '../../../../shared/model/types'
  import { counted } from '../../../../shared/text'
  import type { Needs } from '../../../editor/context'
  import { MOST_RADIUS } from '../../../editor/state/meshing.svelte'
  import Dropdown from '../../../ui/fields/Dropdown.svelte'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Segments from '../../../ui/fields/Segments.svelte'
  import Actions from '../../../ui/layout/Actions.svelte'
  import Flyout from '../../../ui/layout/Flyout.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import SliderRow from '../fields/SliderRow.svelte'
  import BoundBones from './BoundBones.svelte'

  type Context = Needs<'project' | 'mode' | 'edits' | 'meshing' | 'panels'>

  let { editor, mesh }: { editor: Context; mesh: Mesh } = $props()
  // svelte-ignore state_referenced_locally
  const { meshing } = editor
  const chosen = $derived(meshing.vertices.size)
  const prune = (changes: Partial<Pruning>): unknown => (meshing.pruning = { ...meshing.pruning, ...changes })

  const BRUSHES = [
    { value: 'add', label: 'Add' },
    { value: 'remove', label: 'Remove' },
    { value: 'smooth', label: 'Smooth' },
    { value: 'select', label: 'Select' },
  ] as const
  const OVERLAYS = [
    { value: 'all', label: 'All' },
    { value: 'bone', label: 'One bone' },
    { value: 'none', label: 'Off' },
  ] as const
</script>

<Section title={chosen > 0 ? `Weights of ${counted(chosen, 'vertex', 'vertices')}` : 'Bones'}>
  <BoundBones {editor} {mesh} />
  {#if mesh.bones.length === 0}
    <p class="muted">No bone bends this mesh yet.</p>
    <CommandButton id="makeBendable" class="button primary">Bind the bones along it</CommandButton>
  {:else}
    <Actions>
      <CommandButton id="autoWeights" class="button small" named>Automatic</CommandButton>
      <CommandButton id="smoothWeights" class="button small" named>Smooth</CommandButton>
      <Flyout label="Prune" class="button small">
        {#snippet face()}Prune…{/snippet}
        <h3>Drop small weights</h3>
        <div style:--label-width="110px" style:display="contents">
          <Row label="Below">
            <NumberField
              label="Least weight"
              unit="%"
              min={0}
              max={0.5}
              value={meshing.pruning.least}
              edit={{ commit: (least) => prune({ least }) }}
            />
          </Row>
          <Row label="Bones to a vertex">
            <NumberField
              label="Bones to a vertex"
              min={1}
              value={meshing.pruning.most}
              edit={{ commit: (most) => prune({ most: Math.round(most) }) }}
            />
          </Row>
        </div>
        <CommandButton id="pruneWeights" class="button">Prune weights</CommandButton>
      </Flyout>
    </Actions>
  {/if}
</Section>

{#if mesh.bones.length > 0}
  <Section title="Brush">
    <Segments label="Brush" value={meshing.brush} options={BRUSHES} onchange={(brush) => (meshing.brush = brush)} />
    {#if meshing.brush === 'select'}
      <p class="muted">Select vertices to type their weights above. The brush then keeps to them.</p>
    {:else}
      <SliderRow label="Radius" unit="px" min={4} max={MOST_RADIUS} bind:value={meshing.brushRadius} />
      <SliderRow label="Strength" unit="%" min={0.01} bind:value={meshing.strength} />
      {#if chosen > 0}<p class="muted">It keeps to the selected vertices. Escape selects none.</p>{/if}
    {/if}
  </Section>
  <Section title="See it bend">
    {#if editor.mode === 'rig'}<SliderRow
        label="Test pose"
        unit="°"
        min={-150}
        max={150}
        bind:value={meshing.bend}
      />{/if}
    <Row label="Colours">
      <Segments
        label="Colours"
        value={meshing.overlay}
        options={OVERLAYS}
        onchange={(overlay) => (meshing.overlay = overlay)}
      />
    </Row>
    {#if mesh.bones.length > 1}
      <Row label="In front">
        <Dropdown
          label="In front where it folds"
          value={mesh.bones.at(-1)?.bone}
          options={mesh.bones.map(({ bone }) => ({ value: bone, label: get(editor.project.bones, bone).name }))}
          onchange={(bone) =>
            editor.edits.apply('Fold bone in front', (project) => bringBoneToFront(project, mesh.id, bone))}
        />
      </Row>
    {/if}
    {#if editor.mode === 'rig' && meshing.turns.size > 0}
      <button class="button small" onclick={() => meshing.endTest()}>Back to the rest pose</button>
    {/if}
  </Section>
{/if}
