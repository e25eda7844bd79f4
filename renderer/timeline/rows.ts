import { trackId } from '../../shared/edit/keys/tracks'
import { isNumberTrack, PROPERTIES } from '../../shared/model/properties'
import { find, groupBy, parentsFirst, partsOf } from '../../shared/model/query'
import { groupOf, thingOf } from '../../shared/model/tracks'
import type { Animation, Constraint, Id, Named, Project, Track } from '../../shared/model/types'

export interface Row {
  readonly id: string
  readonly name: string
  readonly kind: 'summary' | 'bone' | 'slot' | Constraint['type'] | 'order' | 'event' | 'property'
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

/** A slot's swaps come first, and its deforms last. */
const ORDER = ['part', ...Object.keys(PROPERTIES), 'deform']

/** `Position X`, `Rotation`, `Red`. */
export const propertyName = (track: Track): string =>
  isNumberTrack(track) ? PROPERTIES[track.property].label : groupOf(track)

function propertyRows(project: Project, owner: Id, tracks: readonly Track[], curves: boolean): Row[] {
  const sorted = tracks.toSorted((a, b) => ORDER.indexOf(a.property) - ORDER.indexOf(b.property))
  const groups = groupBy(sorted, (track) => {
    const name = propertyName(track)
    const part = partsOf(project, owner).length > 1 ? find(project.parts, track.target) : undefined
    if (part) return [name, find(project.skins, part.skin)?.name, part.name].filter(Boolean).join(' · ')
    return curves ? name : name.replace(/ [XY]$/, '').replace(/Red|Green|Blue/, 'Tint')
  })
  return [...groups].map(([name, own]) => ({ id: trackId(own[0]), name, kind: 'property', owner, tracks: own }))
}

/** A row for all that is listed, then one for everything that has keys, in the outliner's order. */
export function rowsOf(project: Project, animation: Animation, { only, expanded, curves }: RowOptions): Row[] {
  const tracksOf = groupBy(curves ? animation.tracks.filter(isNumberTrack) : animation.tracks, (track) =>
    thingOf(project, track),
  )
  const rowsFor = (things: readonly Named[], kind: Row['kind']): Row[] =>
    things.flatMap(({ id, name }) => {
      const tracks = only && !only.has(id) ? undefined : tracksOf.get(id)
      if (!tracks) return []
      const row: Row = { id, name, kind, owner: id, tracks, expanded: expanded.has(id) }
      return row.expanded ? [row, ...propertyRows(project, id, tracks, curves)] : row
    })
  const unowned = (only ? [] : (tracksOf.get(null) ?? [])).map((track): Row => ({
    id: trackId(track),
    name: propertyName(track),
    kind: track.property === 'order' ? 'order' : 'event',
    owner: null,
    tracks: [track],
  }))
  const rows = [
    ...unowned,
    ...rowsFor(parentsFirst(project.bones), 'bone'),
    ...rowsFor(project.slots, 'slot'),
    ...project.constraints.flatMap((constraint) => rowsFor([constraint], constraint.type)),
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
