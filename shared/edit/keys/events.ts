import { get } from '../../model/query'
import type { EventKey, Id, Project } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { storable } from '../records'
import { changeKeys, chosenTracks, deleteKeys, keysWhere, type Keyed, type KeySet } from './key-set'
import { changeTracks, merge, refOf, trackId } from './tracks'

const eventsAmong = (keys: KeySet): KeySet => new Map([...keys].filter(([id]) => refOf(id).property === 'event'))

/** The names of the events in all animations. */
export function eventNames({ animations }: Project): string[] {
  const tracks = animations.flatMap((animation) => animation.tracks)
  return [...new Set(tracks.filter(({ property }) => property === 'event').map(({ target }) => target))]
}

function addEvents(start: Project, animation: Id, target: string, added: readonly EventKey[]): Keyed {
  const track = { target, property: 'event', keys: merge([], added) } as const
  const project = changeTracks<EventKey>(start, animation, [trackId(track)], (keys) => merge(keys, added))
  return { project, keys: keysWhere([track]) }
}

export function addEvent(project: Project, { animation, time }: Moment, name: string): Keyed {
  return addEvents(project, animation, name, [{ time: storable(time), value: null }])
}

export function renameEvents(project: Project, animation: Id, keys: KeySet, typed: string): Keyed {
  const [name, events] = [typed.trim(), eventsAmong(keys)]
  if (name === '') return { project, keys }
  const moved = chosenTracks(get(project.animations, animation), events).flatMap(
    (track) => track.keys as readonly EventKey[],
  )
  return addEvents(deleteKeys(project, animation, events), animation, name, moved)
}

/** What reads as a plain number is kept as one, and nothing as null. */
export function setEventValues(project: Project, animation: Id, keys: KeySet, typed: string): Project {
  const text = typed.trim()
  const value = text === '' ? null : String(storable(Number(text))) === text ? Number(text) : text
  return changeKeys<EventKey>(project, animation, eventsAmong(keys), (old) => old.map((key) => ({ ...key, value })))
    .project
}
