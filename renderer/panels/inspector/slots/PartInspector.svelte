<script lang="ts">
  import { labelOf } from '../../../../shared/art/catalog'
  import { patch } from '../../../../shared/edit/records'
  import { setPartSkin } from '../../../../shared/edit/skins'
  import { imageIdOf } from '../../../../shared/model/parts'
  import { find } from '../../../../shared/model/query'
  import type { Id, Part, Transform } from '../../../../shared/model/types'
  import { counted } from '../../../../shared/text'
  import type { Needs } from '../../../editor/context'
  import { setName } from '../../../editor/rig/thing-edits'
  import { partLookOf } from '../../../kinds/parts'
  import { fieldLookOf } from '../../../kinds/properties'
  import Dropdown from '../../../ui/fields/Dropdown.svelte'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import TextField from '../../../ui/fields/TextField.svelte'
  import IconButton from '../../../ui/IconButton.svelte'
  import { icons } from '../../../ui/icons'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import { useStudio } from '../../common/studio-context'
  import { common, numberProps, type NumberProps } from '../fields/fields'

  let {
    editor,
    parts,
    areBound,
  }: { editor: Needs<'project' | 'edits' | 'view'>; parts: readonly Part[]; areBound: boolean } = $props()
  const studio = useStudio()
  const only = $derived(parts.length === 1 ? parts[0] : undefined)
  const image = $derived(find(editor.project.images, imageIdOf(only)))
  const NONE = ' '
  const look = $derived(only && partLookOf(only))
  const skins = $derived([
    { value: NONE, label: 'None' },
    ...editor.project.skins.map(({ id, name }) => ({ value: id, label: name })),
  ])

  function fieldFor(property: keyof Transform): NumberProps {
    return numberProps(editor, parts, {
      label: 'Place part',
      read: (part) => part[property],
      write: (project, { id }, value) => patch(project, 'parts', id, { [property]: value }),
    })
  }

  /** The skin is put on, or the parts would vanish. */
  function moveToSkin(chosen: Id): void {
    const [skin, worn] = [chosen === NONE ? null : chosen, editor.view.skins]
    editor.edits.apply('Change skin', (project) =>
      parts.reduce((changed, { id }) => setPartSkin(changed, id, skin), project),
    )
    editor.view.wear(skin === null ? worn : [...worn, skin])
  }
</script>

{#snippet placement(label: string, properties: (keyof Transform)[])}
  <Row {label}>
    {#each properties as property (property)}
      {@const { prefix, unit } = fieldLookOf(property)}
      <NumberField label={prefix ? `${label} ${prefix}` : label} {prefix} {unit} {...fieldFor(property)} />
    {/each}
  </Row>
{/snippet}

<Section title={look ? `${look.title} in its slot` : `${counted(parts.length, 'part')} in their slots`}>
  {#if only}
    {@const { id, name } = only}
    <Row label="Name"><TextField label="Part name" value={name} oncommit={(text) => setName(editor, id, text)} /></Row>
  {/if}
  {#if skins.length > 1}
    <Row label="Skin">
      <Dropdown
        label="Skin"
        value={common(parts.map(({ skin }) => skin ?? NONE))}
        options={skins}
        onchange={moveToSkin}
      />
    </Row>
  {/if}
  {#if !areBound}
    {@render placement('Offset', ['x', 'y'])}
    {@render placement('Rotation', ['rotation'])}
  {/if}
  {#if !areBound && (look?.scales ?? true)}
    {@render placement('Scale', ['scaleX', 'scaleY'])}
    {@render placement('Shear', ['shearX', 'shearY'])}
  {/if}
  {#if image}
    {@const { id, width, height } = image}
    <Row label="File">
      <span class="spacer file">{labelOf(image)} <span class="muted">{width}×{height}</span></span>
      <IconButton
        icon={icons.parent}
        label="Relink…"
        onclick={() => (studio.dialogs.current = { kind: 'relink', image: id })}
      />
    </Row>
  {:else if look?.help}
    <p class="muted">{look.help}</p>
  {/if}
  {#if only?.skin}<p class="muted">While its skin is worn, it takes the place of the part that has its name.</p>{/if}
</Section>

<style>
  .file {
    min-width: 0;
    font-variant-numeric: normal;
    overflow-wrap: anywhere;
  }
</style>
