<script lang="ts">
  import { setKeyValues } from '../../../shared/edit/keys/curves'
  import { indexAt, trackId, tracksById } from '../../../shared/edit/keys/tracks'
  import type { Animation, NumberTrack } from '../../../shared/model/types'
  import type { Binding, Editor } from '../../editor/editor.svelte'
  import { unitOf } from '../../kinds/properties'
  import { curveOf, type Curve } from '../../timeline/curves'
  import NumberField from '../../ui/NumberField.svelte'
  import { common } from './fields'
  import Row from './Row.svelte'

  let { editor, animation, tracks }: { editor: Editor; animation: Animation; tracks: readonly NumberTrack[] } = $props()
  const { keys } = $derived(editor)
  /** The one curve that the keys are on, as the graph draws it. */
  const curve = $derived(
    tracks.length === 1
      ? curveOf(editor.project, tracksById(animation).get(trackId(tracks[0])) as NumberTrack, null)
      : null,
  )

  function valueField({ id, track, values, scale, shift }: Curve): {
    value: number
    binding: Binding<number>
    mixed?: Binding<number>
  } {
    const percent = unitOf(track.property) === '%' ? 100 : 1
    const shown = [...(keys.get(id) ?? [])].map((time) => (values[indexAt(track.keys, time)] * scale + shift) / percent)
    const bind = (valueFor: (old: number, given: number) => number): Binding<number> =>
      editor.bind('Set key value', (project, given: number) =>
        setKeyValues(project, animation.id, keys, (old) => valueFor(old, given * percent)),
      )
    const mixed = common(shown) === undefined ? bind((old, change) => old + change / scale) : undefined
    return { value: shown[0], binding: bind((_, value) => (value - shift) / scale), mixed }
  }
</script>

{#if curve}<Row label="Value">
    <NumberField label="Key value" unit={unitOf(curve.track.property)} {...valueField(curve)} />
  </Row>{/if}
