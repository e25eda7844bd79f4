<script lang="ts">
  import { isBareRoot } from '../../../../shared/edit/bones'
  import { patch, patchAll } from '../../../../shared/edit/records'
  import { imageIdOf } from '../../../../shared/model/parts'
  import { find, get } from '../../../../shared/model/query'
  import type { BlendMode, Slot } from '../../../../shared/model/types'
  import { counted } from '../../../../shared/text'
  import type { Needs } from '../../../editor/context'
  import { propertyGroupsOf } from '../../../kinds/properties'
  import Dropdown from '../../../ui/fields/Dropdown.svelte'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import { icons } from '../../../ui/icons'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import { common, idsOf, numberProps, type NumberProps } from '../fields/fields'
  import ParentRow from '../fields/ParentRow.svelte'
  import PoseRow from '../fields/PoseRow.svelte'
  import BendingSection from '../meshes/BendingSection.svelte'
  import PartInspector from './PartInspector.svelte'
  import SlotParts from './SlotParts.svelte'
  import TintRow from './TintRow.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'selection' | 'playback' | 'view' | 'art' | 'tools'
  >

  let { editor, slots }: { editor: Context; slots: readonly Slot[] } = $props()
  const { project } = $derived(editor)
  const targets = $derived(idsOf(slots))
  const isAlone = $derived(editor.selection.ids.length === 1)
  const rigging = $derived(editor.mode === 'rig')
  const parts = $derived(targets.flatMap((id) => find(project.parts, editor.posed.partIn(id)) ?? []))
  const isDrawn = $derived(parts.length === 0 || parts.some(imageIdOf))
  const areBound = $derived(parts.length > 0 && parts.every((part) => part.type === 'mesh' && part.bones.length > 0))
  const setBlend = (blend: BlendMode): unknown =>
    editor.edits.apply('Change blending', (current) => patchAll(current, 'slots', targets, { blend }))

  /** Art on a bare root has no joint, so its anchor is shown, negated, as its position. */
  function position(property: 'anchorX' | 'anchorY'): NumberProps {
    return numberProps(editor, slots, {
      label: 'Move',
      read: (slot) => -slot[property],
      write: (current, { id }, value) => patch(current, 'slots', id, { [property]: -value }),
    })
  }

  const BLENDS = [
    { value: 'normal', label: 'Normal' },
    { value: 'additive', label: 'Additive' },
    { value: 'multiply', label: 'Multiply' },
    { value: 'screen', label: 'Screen' },
  ] as const
</script>

<Section title={isAlone ? 'Slot' : counted(slots.length, 'slot')}>
  {#if rigging}<ParentRow {editor} label="Bone" ids={targets} parents={slots.map(({ bone }) => bone)} />{/if}
  {#if areBound}
    <!-- Their bones place them. -->
  {:else if rigging && slots.every(({ bone }) => isBareRoot(get(project.bones, bone)))}
    <Row label="Position">
      <NumberField label="Position X" prefix="X" {...position('anchorX')} />
      <NumberField label="Position Y" prefix="Y" {...position('anchorY')} />
    </Row>
  {:else}
    <PoseRow {editor} {targets} properties={['anchorX', 'anchorY']} />
  {/if}
  {#if isDrawn}
    <TintRow {editor} {targets} />
    {#each propertyGroupsOf( 'slot', ['anchorX', 'anchorY', 'red', 'green', 'blue'] ) as properties (properties[0])}<PoseRow
        {editor}
        {targets}
        {properties}
      />{/each}
  {/if}
  {#if isDrawn && rigging}
    <Row label="Blend">
      <Dropdown label="Blend" value={common(slots.map(({ blend }) => blend))} options={BLENDS} onchange={setBlend} />
    </Row>
    <Row label="Order">
      <span class="spacer">
        {isAlone ? `${project.slots.length - project.slots.indexOf(slots[0])} of ${project.slots.length}` : ''}
      </span>
      <CommandButton id="forward" class="icon-button small" icon={icons.earlier} />
      <CommandButton id="backward" class="icon-button small" icon={icons.expanded} />
    </Row>
  {/if}
</Section>

{#if parts.some(imageIdOf)}<BendingSection {editor} {parts} />{/if}
{#if isAlone}<Section title="Parts"><SlotParts {editor} target={targets[0]} /></Section>{/if}
{#if rigging && parts.length > 0}<PartInspector {editor} {parts} {areBound} />{/if}
