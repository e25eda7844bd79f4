<!-- The selected keys: their frame and value, an event's name, and their curves. -->
<script lang="ts">
  import { setKeyValues, setTurns } from '../../../shared/edit/keys/curves'
  import { renameEvents, setEventValues } from '../../../shared/edit/keys/events'
  import { countOf, spanOf, type KeySet } from '../../../shared/edit/keys/key-set'
  import { moveKeys } from '../../../shared/edit/keys/retime'
  import { indexAt, trackId, tracksById } from '../../../shared/edit/keys/tracks'
  import { isNumberTrack } from '../../../shared/model/properties'
  import { findThing } from '../../../shared/model/query'
  import { thingOf } from '../../../shared/model/tracks'
  import type { Animation, NumberTrack } from '../../../shared/model/types'
  import { counted } from '../../../shared/text'
  import { betweenDrags, commandById, runCommand, stateOf } from '../../editor/commands'
  import { EASING_COMMANDS } from '../../editor/commands/menus'
  import type { Binding, Editor } from '../../editor/editor.svelte'
  import { curveOf, unitOf, type Curve } from '../../timeline/curves'
  import { propertyName } from '../../timeline/rows'
  import CommandButton from '../../ui/CommandButton.svelte'
  import { useStudio } from '../../ui/context'
  import NumberField from '../../ui/NumberField.svelte'
  import Segments from '../../ui/Segments.svelte'
  import TextField from '../../ui/TextField.svelte'
  import { common } from './fields'
  import Row from './Row.svelte'
  import Section from './Section.svelte'

  let { editor, animation }: { editor: Editor; animation: Animation } = $props()
  const studio = useStudio()
  const { keys, chosenTracks } = $derived(editor)
  const events = $derived(chosenTracks.filter((track) => track.property === 'event'))
  const numbers = $derived(chosenTracks.filter(isNumberTrack))
  const first = $derived(spanOf(keys)[0] * animation.fps)
  const owner = $derived(
    findThing(editor.project, common(chosenTracks.map((track) => thingOf(editor.project, track))) ?? '')?.name,
  )
  const subject = $derived(
    [owner, chosenTracks.length === 1 && propertyName(chosenTracks[0])].filter(Boolean).join(' › '),
  )
  const title = $derived(`${counted(countOf(keys), 'key')}${subject && `: ${subject}`}`)
  const eventValue = $derived(common(events.flatMap((track) => track.keys.map(({ value }) => String(value ?? '')))))
  const turn = $derived(
    common(numbers.flatMap((track) => (track.property === 'rotation' ? track.keys.map((key) => key.turn) : []))),
  )

  /** The one curve that the keys are on, as the graph draws it. */
  const curve = $derived(
    numbers.length === 1
      ? curveOf(editor.project, tracksById(animation).get(trackId(numbers[0])) as NumberTrack, null)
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

  /** A scrub keeps the binding that it began with, and so the keys as they were then. */
  function frameBinding(chosen: KeySet, from: number): Binding<number> {
    const whole = (frames: number): number =>
      Math.abs(frames - Math.round(frames)) < 1e-3 ? Math.round(frames) : frames
    const move = (frame: number): ReturnType<typeof moveKeys> =>
      moveKeys(editor.document.committed, animation.id, chosen, whole(frame - from))
    return {
      preview(frame) {
        const moved = move(frame)
        editor.document.preview(moved.project)
        editor.selectKeys(moved.keys, moved.project)
      },
      commit: (frame) => editor.editKeys('Move keys', () => move(frame)),
      cancel() {
        editor.document.preview(null)
        editor.selectKeys(chosen)
      },
    }
  }

  const TURNS = [
    { value: 'shortest', label: 'Shortest' },
    { value: 'direct', label: 'Direct' },
  ] as const
</script>

<Section {title}>
  <Row label="Frame"><NumberField label="Key frame" value={first} min={0} binding={frameBinding(keys, first)} /></Row>
  {#if curve}<Row label="Value">
      <NumberField label="Key value" unit={unitOf(curve.track.property)} {...valueField(curve)} />
    </Row>{/if}
  {#if events.length > 0}
    <Row label="Event">
      <TextField
        label="Event name"
        value={common(events.map(({ target }) => target)) ?? ''}
        placeholder="Mixed"
        oncommit={(name) =>
          editor.editKeys('Rename event', (project) => renameEvents(project, animation.id, keys, name))}
        ondone={editor.renaming === 'event' ? () => (editor.renaming = null) : undefined}
      />
    </Row>
    <Row label="Value">
      <TextField
        label="Event value"
        value={eventValue ?? ''}
        placeholder={eventValue === undefined ? 'Mixed' : 'A word or a number'}
        oncommit={(text) =>
          editor.edit('Set event value', (project) => setEventValues(project, animation.id, keys, text))}
      />
    </Row>
  {/if}
  {#if chosenTracks.some(({ keys: [key] }) => 'curve' in key)}
    <Row label="Easing">
      <div>
        {#each EASING_COMMANDS as id (id)}<CommandButton {id} />{/each}
      </div>
    </Row>
  {/if}
  {#if numbers.length > 0}
    <Row label="Handles">
      <div class="segments">
        {#each [['auto', 'Smooth'], ['joined', 'Joined'], ['broken', 'Broken']] as [tangent, name] (tangent)}
          <button
            aria-pressed={betweenDrags(studio, () => stateOf(studio, commandById(`tangent.${tangent}`)).checked)}
            onclick={() => runCommand(studio, `tangent.${tangent}`)}
          >
            {name}
          </button>
        {/each}
      </div>
    </Row>
  {/if}
  {#if numbers.some(({ property }) => property === 'rotation')}
    <Row label="Turn">
      <Segments
        label="Turn"
        value={turn}
        options={TURNS}
        onchange={(way) => editor.edit('Change turn', (project) => setTurns(project, animation.id, keys, way))}
      />
    </Row>
  {/if}
</Section>

<style>
  div:not(.segments) {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(5, 1fr);
    justify-items: center;
  }

  .segments {
    flex: 1;
  }

  .segments button {
    padding: 0 4px;
  }
</style>
