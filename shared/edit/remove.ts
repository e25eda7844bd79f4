import { applyMoves, movesBetween } from '../model/draw-order'
import { ownerOf } from '../model/properties'
import { find, imageIdOf, isIk, parentsFirst, partsOf, targetOf } from '../model/query'
import type { Animation, Constraint, Id, OrderKey, Project, Slot, Track } from '../model/types'
import { releaseBones, weightedMeshes } from './mesh/binds'
import { dropUnkeyed } from './pose'

type Gone = ReadonlySet<Id | null>

/** The slots that are left stay in the order that the key gave them. */
function orderWithout(gone: Gone, { slots }: Project, key: OrderKey): OrderKey {
  if (!key.value.some(({ slot, after }) => gone.has(slot) || gone.has(after))) return key
  const rest = slots.map(({ id }) => id)
  const left = (order: readonly Id[]): Id[] => order.filter((id) => !gone.has(id))
  return { ...key, value: movesBetween(left(rest), left(applyMoves(rest, key.value))) }
}

/** A part of the same slot and name, from another skin, to stand in for one that is deleted. */
function twinLeft(gone: Gone, project: Project, id: Id | null): Id | undefined {
  const part = find(project.parts, id)
  return part && partsOf(project, part.slot).find((other) => other.name === part.name && !gone.has(other.id))?.id
}

function withoutKeysOn(gone: Gone, project: Project, animation: Animation): Animation {
  const tracks = animation.tracks.flatMap((track): Track[] => {
    if (gone.has(ownerOf(track))) return []
    if (track.property === 'order')
      return [{ ...track, keys: track.keys.map((key) => orderWithout(gone, project, key)) }]
    if (track.property !== 'part' || !track.keys.some((key) => gone.has(key.value))) return [track]
    const keys = track.keys.flatMap((key) => {
      const value = gone.has(key.value) ? twinLeft(gone, project, key.value) : key.value
      return value === undefined ? [] : { ...key, value }
    })
    return keys.length > 0 ? [{ ...track, keys }] : []
  })
  const delays = animation.delays.filter(({ bone }) => !gone.has(bone))
  const same = tracks.length === animation.tracks.length && tracks.every((track, i) => track === animation.tracks[i])
  return same && delays.length === animation.delays.length ? animation : { ...animation, tracks, delays }
}

/** Targets that have no other job than to lead one of these constraints. */
function bareTargets(project: Project, gone: Gone): Id[] {
  const inUse = new Set<Id | null>([
    ...project.bones.map((bone) => bone.parent),
    ...project.slots.map((slot) => slot.bone),
    ...weightedMeshes(project).flatMap(({ bones }) => bones.map(({ bone }) => bone)),
    ...project.constraints.flatMap((kept) => (gone.has(kept.id) ? [] : [targetOf(kept), ...kept.bones])),
  ])
  const bare = new Set(project.bones.filter((bone) => bone.length === 0 && !inUse.has(bone.id)).map((bone) => bone.id))
  return project.constraints.flatMap((lost) =>
    gone.has(lost.id) && 'target' in lost && bare.has(lost.target) ? lost.target : [],
  )
}

function withoutBones(gone: Gone, constraint: Constraint): Constraint {
  if (isIk(constraint)) return gone.has(constraint.tip) ? { ...constraint, tip: null } : constraint
  const bones = constraint.bones.filter((bone) => !gone.has(bone))
  return bones.length < constraint.bones.length ? { ...constraint, bones } : constraint
}

/** Deletes things of any kind, with all that cannot be without them: child bones, slots, parts, constraints and keys. */
export function remove(project: Project, ids: readonly Id[]): Project {
  if (ids.length === 0) return project
  const gone = new Set<Id | null>(ids)
  for (const bone of parentsFirst(project.bones)) if (gone.has(bone.parent)) gone.add(bone.id)
  for (const constraint of project.constraints) {
    const lost = constraint.bones.filter((bone) => gone.has(bone)).length
    if (gone.has(targetOf(constraint)) || lost >= (isIk(constraint) ? 1 : constraint.bones.length))
      gone.add(constraint.id)
  }
  for (const target of bareTargets(project, gone)) gone.add(target)
  for (const slot of project.slots) if (gone.has(slot.bone)) gone.add(slot.id)
  for (const part of project.parts)
    if ([part.slot, part.skin, imageIdOf(part)].some((id) => gone.has(id))) gone.add(part.id)

  const kept = <T extends { id: Id }>(list: readonly T[]): T[] => list.filter(({ id }) => !gone.has(id))
  const parts = kept(releaseBones(project, gone).parts)
  const usedImages = new Set(parts.map(imageIdOf))
  const nextPart = ({ id, part }: Slot): Id | null =>
    twinLeft(gone, project, part) ?? parts.find(({ slot }) => slot === id)?.id ?? null
  return {
    ...dropUnkeyed(project),
    images: project.images.filter((image) => usedImages.has(image.id)),
    bones: kept(project.bones),
    slots: kept(project.slots).map((slot) => (gone.has(slot.part) ? { ...slot, part: nextPart(slot) } : slot)),
    parts,
    skins: kept(project.skins),
    constraints: kept(project.constraints).map((constraint) => withoutBones(gone, constraint)),
    animations: kept(project.animations).map((animation) => withoutKeysOn(gone, project, animation)),
  }
}
