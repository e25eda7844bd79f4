import { InputError } from '../../errors'
import { get } from '../../model/query'
import type { EventKey, Id, Project } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { storable } from '../records'
import { changeKeys, chosenTracks, deleteKeys, keysWhere, type Keyed, type KeySet } from './key-set'
import { changeTracks, findTrack, keyAt, merge, refOf, trackId } from './tracks'

const eventsAmong = (keys: KeySet): KeySet => new Map([...keys].filter(([id]) => refOf(id).property === 'event'))

/** The names of the events in all animations. */
export function eventNames({ animations }: Project): string[] {
  const tracks = animations.flatMap((animation) => animation.tracks)
  return [...new Set(tracks.filter(({ property }) => property === 'event').map(({ target }) => target))]
}

/** One frame can have many events, but only one of each name. */
function addEvents(start: Project, animation: Id, target: string, added: readonly EventKey[]): Keyed {
  const track = { target, property: 'event', keys: merge([], added) } as const
  const project = changeTracks<EventKey>(start, animation, [trackId(track)], (keys) => {
    const merged = merge(keys, added)
    if (merged.length < keys.length + added.length)
      throw new InputError(`A frame can have only one event named “${target}”.`)
    return merged
  })
  return { project, keys: keysWhere([track]) }
}

/** If the frame has an event of this name already, the new one is named `event`, `event 2` and so on. */
export function addEvent(project: Project, { animation, time }: Moment, wanted: string): Keyed {
  const isTaken = (name: string): boolean => !!keyAt(findTrack(get(project.animations, animation), name, 'event'), time)
  let name = wanted
  for (let n = 1; isTaken(name); n++) name = n > 1 ? `event ${n}` : 'event'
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
