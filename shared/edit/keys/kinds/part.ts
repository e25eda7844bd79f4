import { find, partsOf } from '../../../model/query'
import type { Id, PartTrack, Project } from '../../../model/types'
import { setPlainKey } from '../set'
import type { TrackEdits } from './kind'

/** A part of the same slot and name, from another skin, to stand in for one that is deleted. */
export function twinLeft(gone: ReadonlySet<Id | null>, project: Project, id: Id | null): Id | undefined {
  const part = find(project.parts, id)
  return part && partsOf(project, part.slot).find((other) => other.name === part.name && !gone.has(other.id))?.id
}

/** A key for whose part there is none is left out. */
export function mapParts(track: PartTrack, partFor: (id: Id) => Id | undefined): PartTrack {
  const keys = track.keys.flatMap((key) => {
    const value = key.value === null ? null : partFor(key.value)
    return value === undefined ? [] : { ...key, value }
  })
  return { ...track, keys }
}

export const PART_EDITS: TrackEdits<PartTrack> = {
  // The part is the one that keys name, whatever a skin shows in its place.
  pose: {
    shown: (bare, { target, property }) => ({ target, property, value: bare.keyedPartIn(target) }),
    isShown: (bare, { target, value }) => bare.keyedPartIn(target) === value,
    trackOf: (_, { target, property, value }) => ({ target, property, keys: [{ time: 0, value }] }),
    valueIn: (_, { target, property, keys }) => ({ target, property, value: keys[0].value }),
    setKey: (project, moment, posed) => setPlainKey(project, moment, posed, posed.value),
  },
  describe: (name) => `part swaps of ${name}`,
  without: (project, track, gone) =>
    track.keys.some(({ value }) => gone.has(value))
      ? mapParts(track, (id) => (gone.has(id) ? twinLeft(gone, project, id) : id))
      : track,
  fitted: ({ project, counterpart }, track) =>
    mapParts(track, (id) =>
      find(project.parts, counterpart(id))?.slot === track.target ? counterpart(id) : undefined,
    ),
}
