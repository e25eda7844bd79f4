import { shortestTurn } from '../math/angle'
import { PROPERTIES } from '../model/properties'
import type { Animation, Id, NumberTrack } from '../model/types'
import { channelOf, indexIn } from './channels'
import { CURVES, RELATIONS, SEGMENT_SIZE, type RigAnimation } from './rig'

export interface Indexes {
  readonly channelIndex: ReadonlyMap<Id, number>
  readonly slotIndex: ReadonlyMap<Id, number>
  readonly partIndex: ReadonlyMap<Id, number>
}

function writeNumberKeys({ keys, property }: NumberTrack, start: number, { curves, segments }: RigAnimation): void {
  keys.forEach(({ value, curve, turn }, i) => {
    const next = (keys[i + 1] ?? keys[i]).value
    const at = (start + i) * SEGMENT_SIZE
    segments[at] = value
    segments[at + 1] = property === 'rotation' && turn === 'shortest' ? shortestTurn(value, next) : next - value
    curves[start + i] = CURVES[property === 'bend' ? 'stepped' : typeof curve === 'string' ? curve : 'bezier']
    if (typeof curve !== 'string') segments.set(curve, at + 2)
  })
}

export function compileAnimation({ duration, loop, tracks }: Animation, indexes: Indexes): RigAnimation {
  const numberTracks = tracks.filter((track) => track.property !== 'part')
  const ordered = [...numberTracks, ...tracks.filter((track) => track.property === 'part')]
  const keyCount = tracks.reduce((sum, track) => sum + track.keys.length, 0)
  const compiled: RigAnimation = {
    duration,
    loop,
    numberTracks: numberTracks.length,
    targets: new Int32Array(tracks.length),
    relations: new Uint8Array(tracks.length),
    starts: new Int32Array(tracks.length + 1),
    times: new Float64Array(keyCount),
    curves: new Uint8Array(keyCount),
    segments: new Float64Array(keyCount * SEGMENT_SIZE),
  }
  ordered.forEach((track, i) => {
    const start = compiled.starts[i]
    compiled.starts[i + 1] = start + track.keys.length
    compiled.relations[i] = RELATIONS[PROPERTIES[track.property].relation]
    track.keys.forEach((key, k) => (compiled.times[start + k] = key.time))
    if (track.property === 'part') {
      compiled.targets[i] = indexIn(indexes.slotIndex, track.target)
      track.keys.forEach(({ value }, k) => {
        compiled.segments[(start + k) * SEGMENT_SIZE] = value === null ? -1 : indexIn(indexes.partIndex, value)
      })
    } else {
      compiled.targets[i] = channelOf(indexes.channelIndex, track.target, track.property)
      writeNumberKeys(track, start, compiled)
    }
  })
  return compiled
}
