<script lang="ts">
  import { isBareRoot } from '../../../shared/edit/bones'
  import { patch } from '../../../shared/edit/records'
  import { find, get } from '../../../shared/model/query'
  import type { BlendMode, Slot, Sprite, Transform } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import Dropdown from '../../ui/Dropdown.svelte'
  import NumberField from '../../ui/NumberField.svelte'
  import ParentRow from './ParentRow.svelte'
  import PoseRow from './PoseRow.svelte'
  import Row from './Row.svelte'
  import Section from './Section.svelte'
  import SlotImages from './SlotImages.svelte'
  import TintRow from './TintRow.svelte'

  let { editor, slot }: { editor: Editor; slot: Slot } = $props()
  const target = $derived(slot.id)
  const rigging = $derived(editor.mode === 'rig')
  const part = $derived(find(editor.project.parts, editor.posed.partIn(target)))
  const setBlend = (blend: BlendMode): unknown =>
    editor.edit('Change blending', (project) => patch(project, 'slots', target, { blend }))

  const BLENDS = [
    { value: 'normal', label: 'Normal' },
    { value: 'additive', label: 'Additive' },
    { value: 'multiply', label: 'Multiply' },
    { value: 'screen', label: 'Screen' },
  ] as const
</script>

{#snippet placement(sprite: Sprite, label: string, properties: (keyof Transform)[], unit?: string)}
  <Row {label}>
    {#each properties as property, i (property)}
      {@const prefix = properties.length > 1 ? 'XY'[i] : undefined}
      {@const binding = editor.bind('Place image', (project, value: number) =>
        patch(project, 'parts', sprite.id, { [property]: value }),
      )}
      <NumberField label={prefix ? `${label} ${prefix}` : label} {prefix} {unit} value={sprite[property]} {binding} />
    {/each}
  </Row>
{/snippet}

<Section title="Slot">
  {#if rigging}<ParentRow {editor} label="Bone" child={target} parent={slot.bone} />{/if}
  {#if rigging && isBareRoot(get(editor.project.bones, slot.bone))}
    <!-- Loose art has no joint to be anchored to, so its anchor is shown as what it amounts to. -->
    <Row label="Position">
      {#each ['anchorX', 'anchorY'] as const as property, i (property)}
        {@const binding = editor.bind('Move', (project, value: number) =>
          patch(project, 'slots', target, { [property]: -value }),
        )}
        <NumberField label="Position {'XY'[i]}" prefix={'XY'[i]} value={-slot[property]} {binding} />
      {/each}
    </Row>
  {:else}
    <PoseRow {editor} {target} properties={['anchorX', 'anchorY']} />
  {/if}
  <TintRow {editor} {target} />
  <PoseRow {editor} {target} properties={['alpha']} unit="%" />
  {#if rigging}<Row label="Blend">
      <Dropdown label="Blend" value={slot.blend} options={BLENDS} onchange={setBlend} />
    </Row>{/if}
</Section>

<Section title="Images"><SlotImages {editor} {target} /></Section>

{#if rigging && part}
  <Section title="This image in its slot">
    {@render placement(part, 'Offset', ['x', 'y'])}
    {@render placement(part, 'Rotation', ['rotation'], '°')}
    {@render placement(part, 'Scale', ['scaleX', 'scaleY'], '%')}
  </Section>
{/if}
