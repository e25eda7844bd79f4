<!-- The selected keys: their frame and value, an event's name, and their curves. -->
<script lang="ts">
  import type { Component } from 'svelte'
  import { setTurns } from '../../../../shared/edit/keys/curves'
  import { countOf, spanOf, type KeySet } from '../../../../shared/edit/keys/key-set'
  import { moveKeys } from '../../../../shared/edit/keys/retime'
  import { isNumberTrack, wraps } from '../../../../shared/model/properties'
  import { findThing } from '../../../../shared/model/query'
  import { kindNameOf, thingOf } from '../../../../shared/model/tracks'
  import type { Animation, Track, TrackOfKind } from '../../../../shared/model/types'
  import { counted } from '../../../../shared/text'
  import { betweenDrags, commandById, runCommand, stateOf } from '../../../commands'
  import { EASING_COMMANDS } from '../../../commands/menus'
  import type { Needs } from '../../../editor/context'
  import { trackName } from '../../../kinds/tracks'
  import type { FieldEdit } from '../../../ui/fields/field-edit'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Segments from '../../../ui/fields/Segments.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import { useStudio } from '../../common/studio-context'
  import { common } from '../fields/fields'
  import EventKeyFields from './EventKeyFields.svelte'
  import NumberKeyFields from './NumberKeyFields.svelte'

  type Context = Needs<'project' | 'document' | 'edits' | 'selection' | 'panels'>

  type FieldsOf<T> = Component<{ editor: Context; animation: Animation; tracks: readonly T[] }>

  /** What each kind of track shows of its selected keys. Null where their values are set by posing. */
  const FIELDS: { readonly [Kind in keyof TrackOfKind]: FieldsOf<TrackOfKind[Kind]> | null } = {
    number: NumberKeyFields,
    part: null,
    deform: null,
    order: null,
    event: EventKeyFields,
  }

  const KINDS = Object.entries(FIELDS) as [string, FieldsOf<Track> | null][]

  let { editor, animation }: { editor: Context; animation: Animation } = $props()
  const studio = useStudio()
  const { keys, chosenTracks } = $derived(editor.selection)

  const numbers = $derived(chosenTracks.filter(isNumberTrack))
  const first = $derived(spanOf(keys)[0] * animation.fps)
  const owner = $derived(
    findThing(editor.project, common(chosenTracks.map((track) => thingOf(editor.project, track))) ?? '')?.name,
  )
  const subject = $derived([owner, chosenTracks.length === 1 && trackName(chosenTracks[0])].filter(Boolean).join(' › '))
  const title = $derived(`${counted(countOf(keys), 'key')}${subject && `: ${subject}`}`)

  const turn = $derived(
    common(numbers.flatMap((track) => (wraps(track.property) ? track.keys.map((key) => key.turn) : []))),
  )

  /** A scrub keeps the edit that it began with, and so the keys as they were then. */
  function frameEdit(chosen: KeySet, from: number): FieldEdit<number> {
    const whole = (frames: number): number =>
      Math.abs(frames - Math.round(frames)) < 1e-3 ? Math.round(frames) : frames
    const move = (frame: number): ReturnType<typeof moveKeys> =>
      moveKeys(editor.document.committed, animation.id, chosen, whole(frame - from))
    return {
      preview(frame) {
        const moved = move(frame)
        editor.document.preview(moved.project)
        editor.selection.setKeys(moved.keys, moved.project)
      },
      commit: (frame) => editor.edits.apply('Move keys', () => move(frame)),
      cancel() {
        editor.document.preview(null)
        editor.selection.setKeys(chosen)
      },
    }
  }

  const TANGENTS = [
    ['auto', 'Smooth'],
    ['joined', 'Joined'],
    ['broken', 'Broken'],
  ] as const
  const TURNS = [
    { value: 'shortest', label: 'Shortest' },
    { value: 'direct', label: 'Direct' },
  ] as const
</script>

<Section {title}>
  <Row label="Frame"><NumberField label="Key frame" value={first} min={0} edit={frameEdit(keys, first)} /></Row>

  {#each KINDS as [kind, Fields] (kind)}
    {@const tracks = chosenTracks.filter(({ property }) => kindNameOf(property) === kind)}
    {#if Fields && tracks.length > 0}<Fields {editor} {animation} {tracks} />{/if}
  {/each}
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
        {#each TANGENTS as [tangent, name] (tangent)}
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
  {#if numbers.some(({ property }) => wraps(property))}
    <Row label="Turn">
      <Segments
        label="Turn"
        value={turn}
        options={TURNS}
        onchange={(way) => editor.edits.apply('Change turn', (project) => setTurns(project, animation.id, keys, way))}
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
