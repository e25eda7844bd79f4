/** Changing how values move between keys. */
import { allowedValue, isNumberProperty, wraps } from '../../model/properties'
import { get } from '../../model/query'
import type { Curve, DeformKey, Id, NumberKey, NumberProperty, Project, Tangent } from '../../model/types'
import { storable } from '../records'
import type { KeySet } from './key-set'
import { endsAsItStarts } from './loops'
import { changeOver, storableHandles, unwoundValues } from './segments'
import { armOf, setArm, setSlope, type Arm, type Side } from './tangents'
import { changeTracks, refOf, type TrackId } from './tracks'

/** As in CSS, a Bézier's handles are fractions of the segment's time and of its change. */
export const EASINGS = {
  stepped: 'stepped',
  linear: 'linear',
  easeIn: [0.42, 0, 1, 1],
  easeOut: [0, 0, 0.58, 1],
  ease: [0.42, 0, 0.58, 1],
  strongIn: [0.75, 0, 1, 1],
  strongOut: [0, 0, 0.25, 1],
  strong: [0.8, 0, 0.2, 1],
  anticipate: [0.4, -0.6, 0.7, 0],
  overshoot: [0.3, 1, 0.6, 1.6],
} as const satisfies Record<string, Curve>

export type Easing = keyof typeof EASINGS

export function curveFor(easing: Easing, change: number): Curve {
  const curve = EASINGS[easing]
  return typeof curve === 'string'
    ? curve
    : storableHandles([curve[0], curve[1] * change, curve[2], (curve[3] - 1) * change])
}

/** `change` works in place on a copy of each track's keys, and is told the places of the chosen ones. */
function changeCurves(
  project: Project,
  animation: Id,
  chosen: KeySet,
  change: (keys: NumberKey[], places: number[], property: NumberProperty, id: TrackId) => void,
): Project {
  const ids = [...chosen.keys()].filter((id) => isNumberProperty(refOf(id).property))
  return changeTracks<NumberKey>(project, animation, ids, (old, { property }, id) => {
    const keys = [...old]
    change(
      keys,
      keys.flatMap(({ time }, i) => (chosen.get(id)?.has(time) ? i : [])),
      property as NumberProperty,
      id,
    )
    return keys
  })
}

function changeDeformCurves(project: Project, animation: Id, chosen: KeySet, change: (curve: Curve) => Curve): Project {
  const deforms = [...chosen.keys()].filter((id) => refOf(id).property === 'deform')
  return changeTracks<DeformKey>(project, animation, deforms, (keys, _, id) =>
    keys.map((key) => (chosen.get(id)?.has(key.time) ? { ...key, curve: change(key.curve) } : key)),
  )
}

/** Shapes the segments that leave the chosen keys. Their ends no longer follow their neighbours. */
export function easeKeys(start: Project, animation: Id, chosen: KeySet, easing: Easing): Project {
  const project = changeDeformCurves(start, animation, chosen, () => curveFor(easing, 1))
  return changeCurves(project, animation, chosen, (keys, places, property) => {
    for (const i of places) {
      const next = keys.at(i + 1)
      keys[i] = {
        ...keys[i],
        tangent: 'broken',
        curve: curveFor(easing, next ? changeOver(property, keys[i], next) : 0),
      }
      if (next && easing !== 'stepped') keys[i + 1] = { ...next, tangent: 'broken' }
    }
  })
}

/** Deform keys have no slope to follow, so smoothing eases them in and out. */
export function setTangents(start: Project, animation: Id, chosen: KeySet, tangent: Tangent): Project {
  const project = changeDeformCurves(start, animation, chosen, (old) =>
    tangent === 'auto' ? curveFor('ease', 1) : old,
  )
  return changeCurves(project, animation, chosen, (keys, places) => {
    for (const i of places) {
      const curve = tangent === 'auto' && keys[i].curve === 'stepped' ? 'linear' : keys[i].curve
      keys[i] = { ...keys[i], tangent, curve }
    }
  })
}

export function setTurns(project: Project, animation: Id, chosen: KeySet, turn: NumberKey['turn']): Project {
  return changeCurves(project, animation, chosen, (keys, places, property) => {
    if (wraps(property)) for (const i of places) keys[i] = { ...keys[i], turn }
  })
}

/**
 * Gives the chosen keys new values, from their values on the unbroken curve. A rotation that is taken more than half a
 * turn from a neighbour turns directly, so that the curve goes where it was put.
 */
export function setKeyValues(
  project: Project,
  animation: Id,
  chosen: KeySet,
  valueFor: (old: number, track: TrackId) => number,
): Project {
  return changeCurves(project, animation, chosen, (keys, places, property, id) => {
    const old = unwoundValues(property, keys)
    const values = [...old]
    for (const i of places) values[i] = allowedValue(property, valueFor(old[i], id))
    const last = keys.length - 1
    // The last segment's way round depends on where the end of a closed loop is about to go.
    if (places[0] === 0 && !places.includes(last) && endsAsItStarts(property, keys, get(project.animations, animation)))
      values[last] += values[0] - old[0]
    if (values.every((value, i) => value === old[i])) return
    keys.forEach((key, i) => {
      const isFar = wraps(property) && Math.abs((values[i + 1] ?? values[i]) - values[i]) > 180
      keys[i] = { ...key, value: storable(values[i]), turn: isFar ? 'direct' : key.turn }
    })
  })
}

export interface HandleRef {
  readonly track: TrackId
  /** Of its key. */
  readonly time: number
  readonly side: Side
}

/** The least reach, in seconds, of a handle that gives its slope to the other. */
const LEAST_REACH = 1e-3

/** The key's other handle stays in line, unless the two are broken already or are to be broken now. */
export function moveHandle(
  project: Project,
  animation: Id,
  { track, time, side }: HandleRef,
  arm: Arm,
  breaks: boolean,
): Project {
  return changeCurves(project, animation, new Map([[track, new Set([time])]]), (keys, [i], property) => {
    if (i === undefined) return
    const isJoined = !breaks && keys[i].tangent !== 'broken'
    keys[i] = { ...keys[i], tangent: isJoined ? 'joined' : 'broken' }
    setArm(property, keys, i, side, { ...arm, reach: Math.max(arm.reach, isJoined ? LEAST_REACH : 0) })
    const set = armOf(property, keys, i, side)
    if (isJoined && set) setSlope(property, keys, i, (set.value / set.reach) * (side === 'in' ? -1 : 1))
  })
}
