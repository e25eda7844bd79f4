import { keysWhere } from '../../../shared/edit/keys/key-set'
import { Posed } from '../../../shared/pose/posed'
import { documentOf } from '../../support/documents'

/** A track from `[time, value, other fields]` for each key. */
export const track = (property, ...keys) => ({
  target: 'bone',
  property,
  keys: keys.map(([time, value, more]) => ({ time, value, ...more })),
})

/** One animation, `a`, of a second at 10 frames a second, on the chain bone › middle › tip. */
export function moving(tracks, fields = {}) {
  const bones = [{ id: 'bone' }, { id: 'middle', parent: 'bone' }, { id: 'tip', parent: 'middle' }]
  return documentOf({ bones, animations: [{ id: 'a', fps: 10, tracks, ...fields }] })
}

export const at = (time, more) => ({ animation: 'a', time, ...more })
export const valueAt = (project, time, property = 'x', target = 'bone') =>
  new Posed(project, at(time)).value(target, property)
export const keysOf = (project, index = 0) => project.animations[0].tracks[index].keys

/** The keys at these times, or all. */
export const chosen = (project, ...times) =>
  keysWhere(project.animations[0].tracks, ({ time }) => times.length === 0 || times.includes(time))

export const TIMES = Array.from({ length: 21 }, (_, i) => i / 20)
