import { trackId } from '../../../shared/edit/keys/tracks'
import { isNumberTrack } from '../../../shared/model/properties'
import { find, groupBy, parentsFirst, partsOf } from '../../../shared/model/query'
import { groupOf, kindNameOf, thingOf } from '../../../shared/model/tracks'
import type { Animation, Constraint, Id, Named, Project, Track, TrackOfKind } from '../../../shared/model/types'
import { constraintLookOf } from '../../kinds/constraints'
import { trackLookOf, trackName } from '../../kinds/tracks'
import type { OwnRow } from '../../kinds/tracks/kind'
import { icons, type Icon } from '../../ui/icons'

export interface Row {
  readonly id: string
  readonly name: string
  readonly kind: 'summary' | 'bone' | 'slot' | Constraint['type'] | keyof TrackOfKind | 'property'
  readonly icon?: Icon
  /** For the row of a track that has no owner. */
  readonly ownRow?: OwnRow<Track> | null
  /** The bone, slot or constraint whose keys these are. */
  readonly owner: Id | null
  readonly tracks: readonly Track[]
  /** Undefined for a row with nothing under it. */
  readonly expanded?: boolean
}

export interface RowOptions {
  /** The only things to list. Null for all, and the draw order and the events too. */
  readonly only: ReadonlySet<Id> | null
  readonly expanded: ReadonlySet<Id>
  /** Lists curves: each number has a row of its own, and nothing else has any. */
  readonly curves: boolean
}

function propertyRows(project: Project, owner: Id, tracks: readonly Track[], curves: boolean): Row[] {
  const sorted = tracks.toSorted((a, b) => trackLookOf(a).rank(a) - trackLookOf(b).rank(b))
  const groups = groupBy(sorted, (track) => {
    const name = trackName(track)
    const part = partsOf(project, owner).length > 1 ? find(project.parts, track.target) : undefined
    if (part) return [name, find(project.skins, part.skin)?.name, part.name].filter(Boolean).join(' · ')
    return curves ? name : groupOf(track)
  })
  return [...groups].map(([name, own]) => ({ id: trackId(own[0]), name, kind: 'property', owner, tracks: own }))
}

/** A row for all that is listed, then one for everything that has keys, in the outliner's order. */
export function rowsOf(project: Project, animation: Animation, { only, expanded, curves }: RowOptions): Row[] {
  const tracksOf = groupBy(curves ? animation.tracks.filter(isNumberTrack) : animation.tracks, (track) =>
    thingOf(project, track),
  )
  const rowsFor = (things: readonly Named[], kind: Row['kind'], icon: Icon): Row[] =>
    things.flatMap(({ id, name }) => {
      const tracks = only && !only.has(id) ? undefined : tracksOf.get(id)
      if (!tracks) return []
      const row: Row = { id, name, kind, icon, owner: id, tracks, expanded: expanded.has(id) }
      return row.expanded ? [row, ...propertyRows(project, id, tracks, curves)] : row
    })
  const unowned = (only ? [] : (tracksOf.get(null) ?? [])).map((track): Row => ({
    id: trackId(track),
    name: trackName(track),
    kind: kindNameOf(track.property),
    icon: trackLookOf(track).ownRow?.icon,
    ownRow: trackLookOf(track).ownRow,
    owner: null,
    tracks: [track],
  }))
  const rows = [
    ...unowned,
    ...rowsFor(parentsFirst(project.bones), 'bone', icons.bone),
    ...rowsFor(project.slots, 'slot', icons.image),
    ...project.constraints.flatMap((constraint) =>
      rowsFor([constraint], constraint.type, constraintLookOf(constraint).icon),
    ),
  ]
  const tracks = rows.flatMap((row) => (row.kind === 'property' ? [] : row.tracks))
  return [{ id: '', name: only ? 'Selection' : 'All keys', kind: 'summary', owner: null, tracks }, ...rows]
}

function hasSameTimes(a: Track, b: Track): boolean {
  const isSameTrack = a.target === b.target && a.property === b.property && a.keys.length === b.keys.length
  return isSameTrack && a.keys.every(({ time }, i) => time === b.keys[i].time)
}

/** Whether two states of an animation differ in nothing but what their keys hold. */
export function hasSameTiming({ tracks, ...rest }: Animation, other: Animation): boolean {
  return (
    Object.entries(rest).every(([field, value]) => Reflect.get(other, field) === value) &&
    tracks.length === other.tracks.length &&
    tracks.every((track, i) => track === other.tracks[i] || hasSameTimes(track, other.tracks[i]))
  )
}
