<script lang="ts">
  import { setInheritance } from '../../../../shared/edit/bones'
  import type { Inheritance } from '../../../../shared/edit/bones/place-bones'
  import { driverOf, withoutConstraints } from '../../../../shared/edit/pose'
  import { patch, patchAll } from '../../../../shared/edit/records'
  import { isLed, leadersOf } from '../../../../shared/model/constraints'
  import { isIk } from '../../../../shared/model/constraints/ik'
  import type { Bone } from '../../../../shared/model/types'
  import { counted } from '../../../../shared/text'
  import { BONE_COLOURS } from '../../../commands/definitions/rig'
  import type { Needs } from '../../../editor/context'
  import { bonesOfConstraint } from '../../../kinds/constraints'
  import { propertyGroupsOf } from '../../../kinds/properties'
  import Checkbox from '../../../ui/fields/Checkbox.svelte'
  import Dropdown from '../../../ui/fields/Dropdown.svelte'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Swatches from '../../../ui/fields/Swatches.svelte'
  import Actions from '../../../ui/layout/Actions.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import ConstraintSettings from '../constraints/ConstraintSettings.svelte'
  import { common, idsOf, numberProps } from '../fields/fields'
  import LimitCheckbox from '../fields/LimitCheckbox.svelte'
  import LimitFields from '../fields/LimitFields.svelte'
  import ParentRow from '../fields/ParentRow.svelte'
  import PoseRow from '../fields/PoseRow.svelte'
  import ThingLink from '../fields/ThingLink.svelte'
  import OverlapSection from './OverlapSection.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'selection' | 'playback' | 'meshing' | 'tools'
  >

  let { editor, bones }: { editor: Context; bones: readonly Bone[] } = $props()
  const targets = $derived(idsOf(bones))
  const only = $derived(editor.selection.ids.length === 1 ? bones[0] : undefined)
  const rigging = $derived(editor.mode === 'rig')
  const driven = $derived(targets.some((id) => driverOf(editor.posed, id)))
  const constraints = $derived(
    editor.project.constraints.filter((constraint) => only && bonesOfConstraint(constraint).includes(only.id)),
  )
  const chains = $derived(constraints.filter(isIk))
  const others = $derived(constraints.filter((constraint) => !isIk(constraint)))
  const followers = $derived(
    editor.project.constraints.filter(
      (constraint) => only && leadersOf(constraint).includes(only.id) && !constraints.includes(constraint),
    ),
  )
  const posed = $derived(
    driven || targets.some((id) => isLed(editor.project, id)) ? withoutConstraints(editor.posed) : editor.posed,
  )
  const slots = $derived(editor.project.slots.filter((slot) => slot.bone === only?.id))
  const title = $derived(
    `${rigging ? 'Rest pose' : 'Pose'}${only ? (editor.selection.keys.size > 0 ? ` of ${only.name}` : '') : ` of ${counted(bones.length, 'bone')}`}`,
  )

  const inherit = (changes: Inheritance): unknown =>
    editor.edits.apply('Change inheritance', (project) =>
      targets.reduce((changed, id) => setInheritance(changed, id, changes), project),
    )
  const paint = (colour: string | null): unknown =>
    editor.edits.apply('Change bone colour', (project) => patchAll(project, 'bones', targets, { colour }))

  const length = $derived(
    numberProps(editor, bones, {
      label: 'Set length',
      read: (bone) => bone.length,
      write: (project, { id }, value) => patch(project, 'bones', id, { length: Math.max(value, 0) }),
    }),
  )

  const SCALINGS = [
    { value: 'full', label: 'Full (may shear)' },
    { value: 'aligned', label: 'Aligned (never shears)' },
    { value: 'none', label: 'None (keeps its size)' },
  ] as const
</script>

<Section {title}>
  {#each propertyGroupsOf('bone') as properties (properties[0])}<PoseRow
      {editor}
      {targets}
      {posed}
      {properties}
    />{/each}
  {#if rigging}<Row label="Length"><NumberField label="Length" min={0} {...length} /></Row>{/if}
  {#if driven && only}<p class="muted">IK turns this bone. Drag its target to pose it.</p>{/if}
</Section>

{#each [...chains, ...others] as constraint (constraint.id)}
  <ConstraintSettings {editor} constraints={[constraint]} title={constraint.name} />
{/each}

{#if editor.moment}<OverlapSection {editor} bones={targets} animation={editor.moment.animation} />{/if}

{#if followers.length > 0}
  <Section title="Followed by">
    <Actions>
      {#each followers as follow (follow.id)}<ThingLink selection={editor.selection} thing={follow} />{/each}
    </Actions>
  </Section>
{/if}

{#if rigging}
  <Section title="Joint">
    <ParentRow {editor} label="Parent" ids={targets} parents={bones.map(({ parent }) => parent)} />
    {#if bones.some(({ parent }) => parent !== null)}
      <Row label="Scale">
        <Dropdown
          label="Inherit scale"
          value={common(bones.map((bone) => bone.inheritScale))}
          options={SCALINGS}
          onchange={(inheritScale) => inherit({ inheritScale })}
        />
      </Row>
      <Row label="Rotation">
        <Checkbox
          label="Turns with its parent"
          checked={common(bones.map((bone) => bone.inheritRotation)) ?? 'mixed'}
          onchange={(inheritRotation) => inherit({ inheritRotation })}
        />
      </Row>
    {/if}
    {#if !chains.some((ik) => only && ik.bones.includes(only.id))}
      <Row label="Limit"><LimitCheckbox {editor} {bones} label="For IK and the Pose tool" /></Row>
      <LimitFields {editor} {bones} />
    {/if}
    <Row label="Colour">
      <Swatches
        label="Bone colour"
        value={common(bones.map(({ colour }) => colour))}
        colours={{ Inherited: null, ...BONE_COLOURS }}
        onchange={paint}
      />
    </Row>
  </Section>
  <Section>
    <Actions>
      {#if bones.some((bone) => bone.length > 0) && !chains.some((ik) => ik.bones.at(-1) === only?.id)}
        <CommandButton id="addIk" class="button">Add IK</CommandButton>
      {/if}
      {#if !others.some(({ type }) => type === 'spring')}<CommandButton id="addSpring" class="button" named>
          Spring
        </CommandButton>{/if}
      <CommandButton id="addFollow" class="button" named>Follow</CommandButton>
      <CommandButton id="split" class="button">Split</CommandButton>
      <CommandButton id="mirror" class="button">Mirror</CommandButton>
      {#if editor.meshing.part && !editor.meshing.mesh?.bones.length}
        <CommandButton id="makeBendable" class="button">Make bendable</CommandButton>
      {/if}
    </Actions>
  </Section>
{/if}

{#if slots.length > 0}
  <Section title="Slots">
    <Actions>
      {#each slots as slot (slot.id)}<ThingLink selection={editor.selection} thing={slot} />{/each}
    </Actions>
    {#if editor.mode === 'rig' && slots.every(({ part }) => part === null)}
      <CommandButton id="showParts" class="button small">Show art that is switched off</CommandButton>
    {/if}
  </Section>
{/if}
