<!-- One or two properties that can be keyed. They set the rest pose in Rig mode, and keys in Animate mode. -->
<script lang="ts">
  import { setValues } from '../../../../shared/edit/pose'
  import { hasProperty, PROPERTIES } from '../../../../shared/model/properties'
  import type { Id, NumberProperty } from '../../../../shared/model/types'
  import { Posed } from '../../../../shared/pose/posed'
  import type { Needs } from '../../../editor/context'
  import { fieldLookOf } from '../../../kinds/properties'
  import { withKeptInPlace } from '../../../tools/transform/subject'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import { numberProps, type NumberProps } from './fields'
  import KeyButton from './KeyButton.svelte'

  type Context = Needs<'project' | 'posed' | 'mode' | 'moment' | 'edits' | 'playback' | 'tools'>

  interface Props {
    editor: Context
    targets: readonly Id[]
    properties: readonly NumberProperty[]

    /** In place of the properties' own name. */
    label?: string
    /** What to read the values from. */
    posed?: Posed
  }

  let { editor, targets, properties, label, posed = editor.posed }: Props = $props()
  const { group } = $derived(PROPERTIES[properties[0]])

  function fieldFor(property: NumberProperty): NumberProps {
    return numberProps(editor, targets, {
      label: `Set ${group.toLowerCase()}`,
      read: (id) => posed.value(id, property),
      write: (project, id, value) => setValues(project, editor.playback.holdStill(), id, { [property]: value }),
      finish: (before, after) =>
        withKeptInPlace(editor, new Posed(before, editor.moment), after, hasProperty('bone', property) ? targets : []),
    })
  }
</script>

<Row label={label ?? group}>
  {#each properties as property (property)}
    <NumberField
      label={PROPERTIES[property].label}
      {...fieldLookOf(property)}
      commitsSame={editor.mode === 'animate'}
      {...fieldFor(property)}
    />
  {/each}
  <KeyButton {editor} {targets} {properties} />
</Row>
