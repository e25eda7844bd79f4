<script lang="ts">
  import { setKeyValues } from '../../../../shared/edit/keys/curves'
  import { indexAt, trackId, tracksById } from '../../../../shared/edit/keys/tracks'
  import type { Animation, NumberTrack } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import { curveOf, type Curve } from '../../../editor/timeline/curves'
  import { unitOf } from '../../../kinds/properties'
  import type { FieldEdit } from '../../../ui/fields/field-edit'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import { common } from '../fields/fields'

  let {
    editor,
    animation,
    tracks,
  }: { editor: Needs<'project' | 'edits' | 'selection'>; animation: Animation; tracks: readonly NumberTrack[] } =
    $props()
  const { keys } = $derived(editor.selection)
  /** The one curve that the keys are on, as the graph draws it. */
  const curve = $derived(
    tracks.length === 1
      ? curveOf(editor.project, tracksById(animation).get(trackId(tracks[0])) as NumberTrack, null)
      : null,
  )

  function valueField({ id, track, values, scale, shift }: Curve): {
    value: number
    edit: FieldEdit<number>
    mixed?: FieldEdit<number>
  } {
    const percent = unitOf(track.property) === '%' ? 100 : 1
    const shown = [...(keys.get(id) ?? [])].map((time) => (values[indexAt(track.keys, time)] * scale + shift) / percent)
    const editFor = (valueFor: (old: number, given: number) => number): FieldEdit<number> =>
      editor.edits.field('Set key value', (project, given: number) =>
        setKeyValues(project, animation.id, keys, (old) => valueFor(old, given * percent)),
      )
    const mixed = common(shown) === undefined ? editFor((old, change) => old + change / scale) : undefined
    return { value: shown[0], edit: editFor((_, value) => (value - shift) / scale), mixed }
  }
</script>

{#if curve}<Row label="Value">
    <NumberField label="Key value" unit={unitOf(curve.track.property)} {...valueField(curve)} />
  </Row>{/if}
