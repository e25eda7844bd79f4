<script lang="ts">
  import { setInheritance } from '../../../shared/edit/bones'
  import type { Inheritance } from '../../../shared/edit/place-bones'
  import { driverOf, withoutConstraints } from '../../../shared/edit/pose'
  import { patch } from '../../../shared/edit/records'
  import type { Bone } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import Checkbox from '../../ui/Checkbox.svelte'
  import CommandButton from '../../ui/CommandButton.svelte'
  import Dropdown from '../../ui/Dropdown.svelte'
  import NumberField from '../../ui/NumberField.svelte'
  import IkSettings from './IkSettings.svelte'
  import ParentRow from './ParentRow.svelte'
  import PoseRow from './PoseRow.svelte'
  import Row from './Row.svelte'
  import Section from './Section.svelte'
  import ThingLink from './ThingLink.svelte'

  let { editor, bone }: { editor: Editor; bone: Bone } = $props()
  const target = $derived(bone.id)
  const rigging = $derived(editor.mode === 'rig')
  const driven = $derived(driverOf(editor.posed, target) !== undefined)
  const chains = $derived(editor.project.constraints.filter((ik) => ik.target === target || ik.bones.includes(target)))
  const slots = $derived(editor.project.slots.filter((slot) => slot.bone === target))
  const change = (changes: Inheritance): unknown =>
    editor.edit('Change inheritance', (project) => setInheritance(project, target, changes))
  const length = $derived(
    editor.bind('Set length', (project, value: number) => patch(project, 'bones', target, { length: value })),
  )

  const SCALINGS = [
    { value: 'full', label: 'Full (may shear)' },
    { value: 'aligned', label: 'Aligned (never shears)' },
    { value: 'none', label: 'None (keeps its size)' },
  ] as const
</script>

<Section title={rigging ? 'Rest pose' : 'Pose'}>
  <PoseRow {editor} {target} properties={['x', 'y']} />
  <PoseRow
    {editor}
    {target}
    properties={['rotation']}
    unit="°"
    posed={driven ? withoutConstraints(editor.posed) : editor.posed}
  />
  <PoseRow {editor} {target} properties={['scaleX', 'scaleY']} unit="%" />
  <PoseRow {editor} {target} properties={['shearX', 'shearY']} unit="°" />
  {#if rigging}<Row label="Length">
      <NumberField label="Length" value={bone.length} min={0} binding={length} />
    </Row>{/if}
  {#if driven}<p class="muted">IK turns this bone. Drag its target to pose it.</p>{/if}
</Section>

{#if rigging}
  <Section title="Inherits">
    <ParentRow {editor} label="From" child={target} parent={bone.parent} />
    {#if bone.parent !== null}
      <Row label="Scale">
        <Dropdown
          label="Inherit scale"
          value={bone.inheritScale}
          options={SCALINGS}
          onchange={(inheritScale) => change({ inheritScale })}
        />
      </Row>
      <Row label="Rotation">
        <Checkbox
          label="Turns with its parent"
          checked={bone.inheritRotation}
          onchange={(inheritRotation) => change({ inheritRotation })}
        />
      </Row>
    {/if}
  </Section>
{/if}

{#each chains as ik (ik.id)}
  <Section title={ik.name}><IkSettings {editor} {ik} /></Section>
{/each}
{#if rigging && bone.length > 0 && !chains.some((ik) => ik.bones.at(-1) === target)}
  <Section><CommandButton id="addIk" class="button">Add IK to this limb</CommandButton></Section>
{/if}

{#if slots.length > 0}
  <Section title="Art">
    <div>
      {#each slots as slot (slot.id)}<ThingLink {editor} thing={slot} />{/each}
    </div>
  </Section>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
</style>
