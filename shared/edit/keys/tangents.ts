/** Keeps the handles of automatic and joined keys in line. */
import { isNumberProperty } from '../../model/properties'
import type { Animation, Key, NumberKey, NumberTrack, Property } from '../../model/types'
import { endsAsItStarts } from './loops'
import { changeOver, handlesOf, storableHandles } from './segments'

/** A handle, from its key: seconds away from it on its own side, and the change of value. */
export interface Arm {
  readonly reach: number
  readonly value: number
}

export type Side = 'in' | 'out'

export function armOf(property: Property, keys: readonly NumberKey[], i: number, side: Side): Arm | null {
  const [from, to]: (NumberKey | undefined)[] = side === 'in' ? [keys[i - 1], keys[i]] : [keys[i], keys[i + 1]]
  const handles = from && to && handlesOf(property, from, to)
  if (!handles) return null
  const span = to.time - from.time
  return side === 'in'
    ? { reach: (1 - handles[2]) * span, value: handles[3] }
    : { reach: handles[0] * span, value: handles[1] }
}

/** Changes `keys` in place. A side that has no handle is left alone. */
export function setArm(property: Property, keys: NumberKey[], i: number, side: Side, { reach, value }: Arm): void {
  const at = side === 'in' ? i - 1 : i
  const [from, to]: (NumberKey | undefined)[] = [keys[at], keys[at + 1]]
  const old = from && to && handlesOf(property, from, to)
  if (!old) return
  const share = reach / (to.time - from.time)
  const curve = storableHandles(side === 'in' ? [old[0], old[1], 1 - share, value] : [share, value, old[2], old[3]])
  if (from.curve === 'linear' || curve.some((number, k) => Math.abs(number - old[k]) > 1e-5))
    keys[at] = { ...from, curve }
}

/** Gives both of a key's handles this slope, in value a second, and keeps their reach. Changes `keys` in place. */
export function setSlope(property: Property, keys: NumberKey[], i: number, slope: number): void {
  for (const side of ['in', 'out'] as const) {
    const reach = armOf(property, keys, i, side)?.reach
    if (reach !== undefined) setArm(property, keys, i, side, { reach, value: slope * reach * (side === 'in' ? -1 : 1) })
  }
}

/**
 * The slope from the key before to the key after, made flat at a peak and at either end, and never so steep that the
 * curve passes a neighbour. The ends of a closed loop are each other's neighbours.
 */
function autoSlope({ property, keys }: NumberTrack, i: number, isClosed: boolean): number {
  const last = keys.length - 1
  if (!isClosed && (i === 0 || i === last)) return 0
  const [before, after] = [i === 0 ? last - 1 : i - 1, i === last ? 0 : i].map((at) => ({
    span: keys[at + 1].time - keys[at].time,
    change: keys[at].curve === 'stepped' ? 0 : changeOver(property, keys[at], keys[at + 1]),
  }))
  if (before.change * after.change <= 0) return 0
  const most = 3 * Math.min(Math.abs(before.change / before.span), Math.abs(after.change / after.span))
  const slope = (before.change + after.change) / (before.span + after.span)
  return Math.sign(slope) * Math.min(Math.abs(slope), most)
}

export function settleTangents(track: NumberTrack, animation: Animation): readonly NumberKey[] {
  const { property } = track
  if (track.keys.length < 2 || track.keys.every(({ tangent }) => tangent === 'broken')) return track.keys
  const keys = [...track.keys]
  const isClosed = keys[0].time === 0 && endsAsItStarts(property, keys, animation)
  keys.forEach(({ tangent, time }, i) => {
    if (tangent === 'auto') {
      const slope = autoSlope(track, i, isClosed)
      const [back, ahead] = [(time - keys[i - 1]?.time) / 3, (keys[i + 1]?.time - time) / 3]
      setArm(property, keys, i, 'in', { reach: back, value: -slope * back })
      setArm(property, keys, i, 'out', { reach: ahead, value: slope * ahead })
    } else if (tangent === 'joined') {
      const [arriving, leaving] = [armOf(property, keys, i, 'in'), armOf(property, keys, i, 'out')]
      if (!arriving || !leaving || arriving.reach + leaving.reach === 0) return
      setSlope(property, keys, i, (leaving.value - arriving.value) / (arriving.reach + leaving.reach))
    }
  })
  return keys
}

/**
 * For an edit that must leave curves as they are: each key whose handles would now move gets a looser kind of handles,
 * joined for automatic and broken for joined.
 */
export function pinTangents(property: Property, keys: readonly Key[], animation: Animation): readonly Key[] {
  if (!isNumberProperty(property)) return keys
  function loosen(given: readonly NumberKey[]): readonly NumberKey[] {
    const settled = settleTangents({ target: '', property, keys: given } as NumberTrack, animation)
    const moves = (i: number, side: Side): boolean => {
      const [was, now] = [given, settled].map((list) => armOf(property, list, i, side))
      return !!was && !!now && (Math.abs(was.value - now.value) > 1e-4 || Math.abs(was.reach - now.reach) > 1e-5)
    }
    return given.map((key, i) =>
      moves(i, 'in') || moves(i, 'out') ? { ...key, tangent: key.tangent === 'auto' ? 'joined' : 'broken' } : key,
    )
  }
  return loosen(loosen(keys as readonly NumberKey[]))
}
