/** Whole poses: keying them, copying them and going back to rest. */
import { applyMoves } from '../../model/draw-order'
import { KEY_DEFAULTS } from '../../model/defaults'
import {
  BONE_PROPERTIES,
  CONSTRAINT_PROPERTIES,
  isNumberTrack,
  keyValueFor,
  posedValueFor,
  PROPERTIES,
  SLOT_PROPERTIES,
} from '../../model/properties'
import { find, get, thingOf } from '../../model/query'
import type { Id, PosedValue, Project, Property, Track } from '../../model/types'
import { Posed, unkeyedAt, type Moment } from '../../pose/posed'
import { storableOffsets } from '../mesh/space'
import { driverOf, orderOf, poseAt, restValueOf, withoutConstraints } from '../pose'
import { fits, type KeyClip } from './clip'
import { findTrack, type TrackRef } from './tracks'

const ORDER: TrackRef = { target: 'slots', property: 'order' }

/** `bare` must be without constraints. A part is the one that keys name, whatever a skin shows in its place. */
function valueOf(bare: Posed, { target, property }: TrackRef): PosedValue[] {
  if (property === 'event') return []
  if (property === 'order') return [orderOf(bare, bare.drawOrder())]
  if (property === 'part') return [{ target, property, value: bare.keyedPartIn(target) }]
  if (property === 'deform') return [{ target, property, value: storableOffsets(bare.deform(target)) }]
  return [{ target, property, value: bare.value(target, property), turned: 0 }]
}

/** Keys properties as they show, also while auto-key is off. */
export function keyAsShown(posed: Posed, refs: readonly TrackRef[]): Project {
  if (!posed.moment) return posed.project
  const [bare, moment] = [withoutConstraints(posed), { ...posed.moment, unkeyed: false }]
  return refs
    .flatMap((ref) => valueOf(bare, ref))
    .reduce((project, value) => poseAt(project, moment, value), posed.project)
}

const refsOf = (target: Id, properties: readonly Property[]): TrackRef[] =>
  properties.map((property) => ({ target, property }))

/**
 * Keys all that was posed and not keyed. If there is none, keys what an animator poses on each of these things, and
 * whatever else of theirs has keys; a bone that IK turns keys its target. With no things, keys all that has keys.
 */
export function keyPose(posed: Posed, targets: readonly Id[]): Project {
  const { project, moment } = posed
  const unkeyed = unkeyedAt(project, moment)
  if (!moment || unkeyed.length > 0) return keyAsShown(posed, unkeyed)
  const usual = targets.flatMap((id) => {
    if (find(project.slots, id)) return refsOf(id, ['part'])
    const constraint = find(project.constraints, id)
    if (constraint) return refsOf(id, constraint.type === 'follow' ? CONSTRAINT_PROPERTIES.follow : ['mix'])
    const ik = driverOf(posed, id)
    return refsOf(ik?.target ?? id, ik?.tip === null ? ['x', 'y'] : ['x', 'y', 'rotation'])
  })
  const { tracks } = get(project.animations, moment.animation)
  const owners = new Set<Id | null>(targets)
  return keyAsShown(posed, [
    ...usual,
    ...tracks.filter((track) => targets.length === 0 || owners.has(thingOf(project, track))),
  ])
}

/** Every property of these things, or with none of the whole rig. A limb that IK turns brings its target, and not its own rotations. */
function propertiesOf(posed: Posed, ids: readonly Id[]): TrackRef[] {
  const { bones, slots, parts, constraints } = posed.project
  const chosen = new Set(ids.flatMap((id) => [id, driverOf(posed, id)?.target]))
  const of = (things: readonly { id: Id }[], properties: readonly Property[]): TrackRef[] =>
    things.filter(({ id }) => ids.length === 0 || chosen.has(id)).flatMap(({ id }) => refsOf(id, properties))
  const order = ids.length === 0 ? [ORDER] : []
  const animation = find(posed.project.animations, posed.moment?.animation)
  const isIdle = ({ target, property }: TrackRef): boolean =>
    property === 'rotation' &&
    driverOf(posed, target) !== undefined &&
    !(animation && findTrack(animation, target, property))
  return [
    ...of(bones, BONE_PROPERTIES).filter((ref) => !isIdle(ref)),
    ...of(slots, [...SLOT_PROPERTIES, 'part']),
    ...constraints.flatMap((constraint) => of([constraint], CONSTRAINT_PROPERTIES[constraint.type])),
    ...parts
      .filter(({ type, slot }) => type === 'mesh' && (ids.length === 0 || chosen.has(slot)))
      .flatMap(({ id }) => refsOf(id, ['deform'])),
    ...order,
  ]
}

function clipOf(bare: Posed, refs: readonly TrackRef[]): KeyClip {
  return refs
    .flatMap((ref) => valueOf(bare, ref))
    .map(({ target, property, value }) => {
      if (property === 'part' || property === 'order') return { target, property, keys: [{ time: 0, value }] } as Track
      if (property === 'deform') return { target, property, keys: [{ time: 0, value, curve: 'linear' }] }
      const key = keyValueFor(property, value, restValueOf(bare.project, target, property) ?? 0)
      return { target, property, keys: [{ ...KEY_DEFAULTS, time: 0, value: key }] }
    })
}

/** A pose is a clip with one key on each track. */
export function copyPose(posed: Posed, ids: readonly Id[]): KeyClip {
  return clipOf(withoutConstraints(posed), propertiesOf(posed, ids))
}

function differs(bare: Posed, wanted: PosedValue): boolean {
  if (wanted.property === 'part') return bare.keyedPartIn(wanted.target) !== wanted.value
  if (wanted.property === 'deform') return String(storableOffsets(bare.deform(wanted.target))) !== String(wanted.value)
  if (wanted.property !== 'order') return Math.abs(bare.value(wanted.target, wanted.property) - wanted.value) > 1e-4
  return (
    String(
      applyMoves(
        bare.project.slots.map(({ id }) => id),
        wanted.value,
      ),
    ) !== String(bare.drawOrder())
  )
}

/** Sets what differs from the pose that shows, and keys what has keys, so that the pose holds. The rest gets no key. */
export function pastePose(project: Project, moment: Moment, clip: KeyClip): Project {
  const bare = new Posed(project, moment, { unconstrained: true })
  const animation = get(project.animations, moment.animation)
  const values = clip
    .filter((track) => fits(project, track))
    .map((track): PosedValue => {
      const { target, property, keys } = track
      if (!isNumberTrack(track)) return { target, property, value: keys[0].value } as PosedValue
      const rest = restValueOf(project, target, track.property) ?? 0
      return { target, property: track.property, value: posedValueFor(track.property, track.keys[0].value, rest) }
    })
  const groupOf = ({ target, property }: PosedValue): string =>
    `${target} ${property === 'order' ? '' : PROPERTIES[property].group}`
  const isNeeded = (value: PosedValue): boolean =>
    differs(bare, value) || (!moment.unkeyed && !!findTrack(animation, value.target, value.property))
  const groups = new Set(values.filter(isNeeded).map(groupOf))
  return values
    .filter((value) => groups.has(groupOf(value)))
    .reduce((changed, value) => poseAt(changed, moment, value), project)
}

export function resetPose(posed: Posed, ids: readonly Id[]): Project {
  const { project, moment } = posed
  const rest = new Posed(project, null, { unconstrained: true })
  return moment ? pastePose(project, moment, clipOf(rest, propertiesOf(posed, ids))) : project
}
