<script lang="ts">
  import { isBareRoot } from '../../../shared/edit/bones'
  import { patch, patchAll } from '../../../shared/edit/records'
  import { imageIdOf } from '../../../shared/model/parts'
  import { find, get } from '../../../shared/model/query'
  import type { BlendMode, Slot } from '../../../shared/model/types'
  import { counted } from '../../../shared/text'
  import type { Editor } from '../../editor/editor.svelte'
  import CommandButton from '../../ui/CommandButton.svelte'
  import Dropdown from '../../ui/Dropdown.svelte'
  import { icons } from '../../ui/icons'
  import NumberField from '../../ui/NumberField.svelte'
  import BendingSection from './BendingSection.svelte'
  import { common, idsOf, numberProps, type NumberProps } from './fields'
  import ParentRow from './ParentRow.svelte'
  import PartInspector from './PartInspector.svelte'
  import PoseRow from './PoseRow.svelte'
  import Row from './Row.svelte'
  import Section from './Section.svelte'
  import SlotParts from './SlotParts.svelte'
  import TintRow from './TintRow.svelte'

  let { editor, slots }: { editor: Editor; slots: readonly Slot[] } = $props()
  const { project } = $derived(editor)
  const targets = $derived(idsOf(slots))
  const isAlone = $derived(editor.selection.length === 1)
  const rigging = $derived(editor.mode === 'rig')
  const parts = $derived(targets.flatMap((id) => find(project.parts, editor.posed.partIn(id)) ?? []))
  const isDrawn = $derived(parts.length === 0 || parts.some(imageIdOf))
  const areBound = $derived(parts.length > 0 && parts.every((part) => part.type === 'mesh' && part.bones.length > 0))
  const setBlend = (blend: BlendMode): unknown =>
    editor.edit('Change blending', (current) => patchAll(current, 'slots', targets, { blend }))

  /** Loose art has no joint to be anchored to, so its anchor is shown as what it amounts to. */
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
    <PoseRow {editor} {targets} properties={['alpha']} />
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
