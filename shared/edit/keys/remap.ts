/** Rewrites keys when the axes that they are measured in change, so that the motion stays as it looks. */
import { applyToVector, type Matrix } from '../../math/affine'
import type { Point } from '../../math/point'
import { ANIMATION_DEFAULTS, BONE_DEFAULTS, EMPTY_PROJECT, KEY_DEFAULTS } from '../../model/defaults'
import { sameTime, timeOfFrame } from '../../model/time'
import type { Animation, Curve, Id, NumberKey, NumberProperty, NumberTrack, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { findTrack, indexAt } from './tracks'
import { storable } from '../records'

type Keys = readonly NumberKey[]
type Pair = readonly [x: Keys, y: Keys]

const isZero = (value: number): boolean => Math.abs(value) < 1e-6

export function scaled(keys: Keys, factor: number): Keys {
  const scale = (curve: Curve): Curve =>
    typeof curve === 'string' ? curve : [curve[0], storable(curve[1] * factor), curve[2], storable(curve[3] * factor)]
  return keys.map((key) => ({ ...key, value: storable(key.value * factor), curve: scale(key.curve) }))
}

function samplerOf(pair: Pair): (time: number) => Point {
  const tracks = (['x', 'y'] as const)
    .map((property, i) => ({ target: 'b', property, keys: pair[i] }))
    .filter(({ keys }) => keys.length > 0)
  const animation = { ...ANIMATION_DEFAULTS, id: 'a', name: 'a', duration: Infinity, fps: 1, loop: false, tracks }
  const project = { ...EMPTY_PROJECT, bones: [{ id: 'b', name: 'b', ...BONE_DEFAULTS }], animations: [animation] }
  return (time) => new Posed(project, { animation: 'a', time }).joint('b')
}

/** How one axis moves between two times: not at all, by a curve, or by a piece of a Bézier that no key can hold. */
function motionOf(keys: Keys, from: number, to: number): Curve | 'still' | 'piece' {
  const at = keys.findLastIndex(({ time }) => time <= from || sameTime(time, from))
  if (at < 0 || at === keys.length - 1) return 'still'
  const [{ time, value, curve }, next] = [keys[at], keys[at + 1]]
  if (typeof curve !== 'string' && (value !== next.value || curve[1] !== 0 || curve[3] !== 0)) {
    return sameTime(time, from) && sameTime(next.time, to) ? curve : 'piece'
  }
  return value === next.value || (curve === 'stepped' && !sameTime(next.time, to)) ? 'still' : curve
}

/** The curves of both axes for one segment under `m`, or null where the axes move too differently to be mixed. */
function mixCurves(pair: Pair, from: number, to: number, m: Matrix): [Curve, Curve] | null {
  const motions = pair.map((keys) => motionOf(keys, from, to))
  const moving = motions.filter((motion) => motion !== 'still')
  const timingOf = (motion: (typeof moving)[number]): string =>
    typeof motion === 'string' ? motion : `${motion[0]} ${motion[2]}`
  const [lead = 'linear'] = moving
  if (lead === 'piece' || moving.some((motion) => timingOf(motion) !== timingOf(lead))) return null
  if (typeof lead === 'string') return [lead, lead]
  const [first, second] = [1, 3].map((i) => {
    const [x, y] = motions.map((motion) => (typeof motion === 'string' ? 0 : motion[i]))
    return applyToVector(m, { x, y })
  })
  const along = (axis: 'x' | 'y'): Curve => [lead[0], storable(first[axis]), lead[2], storable(second[axis])]
  return [along('x'), along('y')]
}

/** Exact where the two axes share their timing. Elsewhere it sets a key on each frame. */
export function remapPair(pair: Pair, m: Matrix, fps: number): Pair {
  if (isZero(m[1]) && isZero(m[2])) return [scaled(pair[0], m[0]), scaled(pair[1], m[3])]
  if (isZero(m[0]) && isZero(m[3])) return [scaled(pair[1], m[2]), scaled(pair[0], m[1])]
  const sample = samplerOf(pair)
  const times = pair
    .flat()
    .map(({ time }) => time)
    .sort((a, b) => a - b)
    .filter((time, i, all) => i === 0 || !sameTime(time, all[i - 1]))
  const result: [NumberKey[], NumberKey[]] = [[], []]
  function addKeys(time: number, curves: readonly Curve[] = ['linear', 'linear']): void {
    const { x, y } = applyToVector(m, sample(time))
    for (const [i, value] of [x, y].entries()) {
      const old = pair[i].at(indexAt(pair[i], time))
      const kept = old && sameTime(old.time, time) ? old : undefined
      result[i].push({ ...kept, ...KEY_DEFAULTS, time, value: storable(value), curve: curves[i] })
    }
  }
  times.forEach((from, i) => {
    const to = times[i + 1] ?? from
    const curves = mixCurves(pair, from, to, m)
    addKeys(from, curves ?? undefined)
    if (curves) return
    for (let frame = Math.floor(from * fps + 1e-3) + 1; frame < to * fps - 1e-3; frame++)
      addKeys(timeOfFrame(frame, fps))
  })
  return result
}

function changeTracks(
  project: Project,
  target: Id,
  properties: readonly NumberProperty[],
  change: (keys: Keys[], animation: Animation) => readonly Keys[],
): Project {
  const animations = project.animations.map((animation) => {
    const old = properties.map((property) => findTrack(animation, target, property) as NumberTrack | undefined)
    if (!old.some(Boolean)) return animation
    const changed = change(
      old.map((track) => track?.keys ?? []),
      animation,
    )
    const tracks = properties.map((property, i) => ({ ...old[i], target, property, keys: changed[i] }))
    const others = animation.tracks.filter((track) => !old.some((replaced) => replaced === track))
    return { ...animation, tracks: [...others, ...tracks.filter(({ keys }) => keys.length > 0)] }
  })
  return animations.every((animation, i) => animation === project.animations[i]) ? project : { ...project, animations }
}

/** Maps the offsets that a pair of properties is keyed with through the linear part of `m`. */
export function remapOffsets(
  project: Project,
  target: Id,
  properties: readonly [NumberProperty, NumberProperty],
  m: Matrix,
): Project {
  if ([m[0] - 1, m[1], m[2], m[3] - 1].every(isZero)) return project
  return changeTracks(project, target, properties, ([x, y], { fps }) => remapPair([x, y], m, fps))
}

export function negateKeys(project: Project, target: Id, properties: readonly NumberProperty[]): Project {
  return changeTracks(project, target, properties, (all) => all.map((keys) => scaled(keys, -1)))
}

/** For a bone whose angles are now measured in a mirror. */
export function reverseTurns(project: Project, bone: Id): Project {
  return negateKeys(project, bone, ['rotation', 'shearX', 'shearY'])
}
