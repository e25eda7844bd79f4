<!-- One or two properties that can be keyed. They set the rest pose in Rig mode, and keys in Animate mode. -->
<script lang="ts">
  import { setValues } from '../../../shared/edit/pose'
  import { PROPERTIES } from '../../../shared/model/properties'
  import type { Id, NumberProperty } from '../../../shared/model/types'
  import type { Posed } from '../../../shared/pose/posed'
  import type { Binding, Editor } from '../../editor/editor.svelte'
  import NumberField from '../../ui/NumberField.svelte'
  import KeyButton from './KeyButton.svelte'
  import Row from './Row.svelte'

  interface Props {
    editor: Editor
    target: Id
    properties: readonly NumberProperty[]
    unit?: string
    /** What to read the values from. */
    posed?: Posed
  }

  let { editor, target, properties, unit, posed = editor.posed }: Props = $props()
  const { group } = $derived(PROPERTIES[properties[0]])

  function bindingFor(property: NumberProperty): Binding<number> {
    return editor.bind(`Set ${group.toLowerCase()}`, (project, value: number) =>
      setValues(project, editor.holdStill(), target, { [property]: value }),
    )
  }
</script>

<Row label={group}>
  {#each properties as property, i (property)}
    {@const prefix = properties.length > 1 ? 'XY'[i] : undefined}
    <NumberField
      label={prefix ? `${group} ${prefix}` : group}
      {prefix}
      {unit}
      value={posed.value(target, property)}
      binding={bindingFor(property)}
    />
  {/each}
  <KeyButton {editor} {target} {properties} />
</Row>
