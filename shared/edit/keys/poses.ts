/** Whole poses: keying them, copying them and going back to rest. */
import { deformSize } from '../../model/parts'
import { PROPERTIES_OF } from '../../model/properties'
import { find, get } from '../../model/query'
import { groupOf, thingOf } from '../../model/tracks'
import type { Id, PosedValue, Project, Property } from '../../model/types'
import { Posed, unkeyedAt, type Moment } from '../../pose/posed'
import { constraintEditsOf } from '../constraints'
import { driverOf, poseAt, withoutConstraints } from '../pose'
import { fits, type CopiedTracks } from './copied-tracks'
import { trackEditsOf } from './kinds'
import { findTrack, type TrackRef } from './tracks'

const ORDER: TrackRef = { target: 'slots', property: 'order' }

/** `bare` must be without constraints. */
const valueOf = (bare: Posed, ref: TrackRef): PosedValue | [] => trackEditsOf(ref).pose?.shown(bare, ref) ?? []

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
    if (constraint) return refsOf(id, constraintEditsOf(constraint).usualProperties)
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
    ...of(bones, PROPERTIES_OF.bone).filter((ref) => !isIdle(ref)),
    ...of(slots, [...PROPERTIES_OF.slot, 'part']),
    ...constraints.flatMap((constraint) => of([constraint], PROPERTIES_OF[constraint.type])),
    ...parts
      .filter((part) => deformSize(part) > 0 && (ids.length === 0 || chosen.has(part.slot)))
      .flatMap(({ id }) => refsOf(id, ['deform'])),
    ...order,
  ]
}

function poseTracks(bare: Posed, refs: readonly TrackRef[]): CopiedTracks {
  return refs
    .flatMap((ref) => valueOf(bare, ref))
    .flatMap((value) => trackEditsOf(value).pose?.trackOf(bare.project, value) ?? [])
}

/** A copied pose has one key on each track. */
export function copyPose(posed: Posed, ids: readonly Id[]): CopiedTracks {
  return poseTracks(withoutConstraints(posed), propertiesOf(posed, ids))
}

/** Sets what differs from the pose that shows, and keys what has keys, so that the pose holds. The rest gets no key. */
export function pastePose(project: Project, moment: Moment, copies: CopiedTracks): Project {
  const bare = new Posed(project, moment, { unconstrained: true })
  const animation = get(project.animations, moment.animation)
  const values = copies
    .filter((track) => fits(project, track))
    .flatMap((track) => trackEditsOf(track).pose?.valueIn(project, track) ?? [])
  const rowOf = (value: PosedValue): string => `${value.target} ${groupOf(value)}`
  const isNeeded = (value: PosedValue): boolean =>
    !trackEditsOf(value).pose?.isShown(bare, value) ||
    (!moment.unkeyed && !!findTrack(animation, value.target, value.property))
  const groups = new Set(values.filter(isNeeded).map(rowOf))
  return values
    .filter((value) => groups.has(rowOf(value)))
    .reduce((changed, value) => poseAt(changed, moment, value), project)
}

export function resetPose(posed: Posed, ids: readonly Id[]): Project {
  const { project, moment } = posed
  const rest = new Posed(project, null, { unconstrained: true })
  return moment ? pastePose(project, moment, poseTracks(rest, propertiesOf(posed, ids))) : project
}
