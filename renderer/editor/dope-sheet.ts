/** The timeline's rows, and the marks on them. A mark stands for all the keys of its row at one time. */
import { keyRefsOf, type KeyRef } from '../../shared/edit/keys'
import { PROPERTIES } from '../../shared/model/properties'
import { groupBy, parentsFirst } from '../../shared/model/query'
import type { Animation, Id, NumberKey, PartKey, Project, Track } from '../../shared/model/types'

export interface Mark {
  readonly time: number
  readonly keys: readonly KeyRef[]
  /** Of the curves that leave it, if they agree. */
  readonly shape: 'linear' | 'stepped' | 'eased'
}

export interface SheetRow {
  readonly id: string
  readonly name: string
  readonly kind: 'summary' | 'bone' | 'slot' | 'ik' | 'group'
  readonly target: Id | null
  /** Undefined for a row with nothing under it. */
  readonly expanded?: boolean
  readonly marks: readonly Mark[]
}

export const nameOfKey = ({ target, property, time }: KeyRef): string => `${time} ${property} ${target}`

function shapeOf(key: NumberKey | PartKey): Mark['shape'] {
  if (!('curve' in key)) return 'stepped'
  return typeof key.curve === 'string' ? key.curve : 'eased'
}

function marksOf(tracks: readonly Track[]): Mark[] {
  const all = tracks.flatMap((track) => keyRefsOf(track).map((ref, i) => ({ ref, shape: shapeOf(track.keys[i]) })))
  const marks = [...groupBy(all, ({ ref }) => ref.time)].map(([time, keys]): Mark => {
    const alike = keys.every(({ shape }) => shape === keys[0].shape)
    return { time, keys: keys.map(({ ref }) => ref), shape: alike ? keys[0].shape : 'linear' }
  })
  return marks.sort((a, b) => a.time - b.time)
}

/** A row for everything that has keys, in the outliner's order, under one row for the whole animation. */
export function sheetRows(project: Project, animation: Animation, expanded: ReadonlySet<Id>): SheetRow[] {
  const tracksOf = groupBy(animation.tracks, (track) => track.target)
  const things = [
    ...parentsFirst(project.bones).map((thing) => ({ thing, kind: 'bone' as const })),
    ...project.slots.map((thing) => ({ thing, kind: 'slot' as const })),
    ...project.constraints.map((thing) => ({ thing, kind: 'ik' as const })),
  ]
  const rows = things.flatMap(({ thing: { id, name }, kind }): SheetRow[] => {
    const tracks = tracksOf.get(id)
    if (!tracks) return []
    const groups = expanded.has(id) ? [...groupBy(tracks, (track) => PROPERTIES[track.property].group)] : []
    return [
      { id, name, kind, target: id, expanded: expanded.has(id), marks: marksOf(tracks) },
      ...groups.map(([group, own]): SheetRow => ({
        id: `${id} ${group}`,
        name: group,
        kind: 'group',
        target: id,
        marks: marksOf(own),
      })),
    ]
  })
  return [{ id: '', name: 'All keys', kind: 'summary', target: null, marks: marksOf(animation.tracks) }, ...rows]
}

/** The union of two selections, each key once. */
export function withKeys(keys: readonly KeyRef[], added: readonly KeyRef[]): KeyRef[] {
  return [...new Map([...keys, ...added].map((key) => [nameOfKey(key), key])).values()]
}

export function withoutKeys(keys: readonly KeyRef[], removed: readonly KeyRef[]): KeyRef[] {
  const names = new Set(removed.map(nameOfKey))
  return keys.filter((key) => !names.has(nameOfKey(key)))
}

/** The frames between labels on the ruler, so that they are at least 48 px apart. */
export function rulerStep(pixelsPerFrame: number): number {
  for (let decade = 1; ; decade *= 10) {
    const step = [1, 2, 5].map((factor) => factor * decade).find((frames) => frames * pixelsPerFrame >= 48)
    if (step) return step
  }
}
