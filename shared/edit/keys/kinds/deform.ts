import { findMesh } from '../../../model/parts/mesh'
import type { DeformTrack } from '../../../model/types'
import { offsetCarrier } from '../../mesh/reshape'
import { storableOffsets } from '../../mesh/space'
import { setDeformKey } from '../set'
import type { TrackEdits } from './kind'

export const DEFORM_EDITS: TrackEdits<DeformTrack> = {
  pose: {
    shown: (bare, { target, property }) => ({ target, property, value: storableOffsets(bare.deform(target)) }),
    isShown: (bare, { target, value }) => String(storableOffsets(bare.deform(target))) === String(value),
    trackOf: (_, { target, property, value }) => ({ target, property, keys: [{ time: 0, value, curve: 'linear' }] }),
    valueIn: (_, { target, property, keys }) => ({ target, property, value: keys[0].value }),
    setKey: (project, moment, { target, value }) => setDeformKey(project, moment, target, value),
  },
  describe: (name) => `the deform of ${name}`,
  without: (_, track) => track,
  // Carried over to the vertices that the mesh has now, as its own keys were. Another project's mesh may be on other art.
  fitted({ source, project, isForeign }, track, from): DeformTrack {
    const [old, now] = [findMesh(source, from), findMesh(project, track.target)]
    if (old && now && String(old.points) === String(now.points)) return track
    if (!old || !now || isForeign) return { ...track, keys: [] }
    const carry = offsetCarrier(old, now.points)
    return { ...track, keys: track.keys.map((key) => ({ ...key, value: carry(key.value) })) }
  },
}
