import { constraintKindOf, constraintLinks, leadersOf } from '../model/constraints'
import { imageIdOf, partLinks, partReferences } from '../model/parts'
import { parentsFirst } from '../model/query'
import { mapLinks, type Link } from '../model/references'
import { ownerOf } from '../model/tracks'
import type { Animation, Constraint, Id, Project, Slot, Track } from '../model/types'
import { trackEditsOf } from './keys/kinds'
import { twinLeft } from './keys/kinds/part'
import { releaseBones } from './mesh/binds'
import { dropUnkeyed } from './pose'

type Gone = ReadonlySet<Id | null>

function withoutKeysOn(gone: Gone, project: Project, animation: Animation): Animation {
  const tracks = animation.tracks.flatMap((track): Track[] => {
    if (gone.has(ownerOf(track))) return []
    const left = trackEditsOf(track).without(project, track, gone)
    return left.keys.length > 0 ? [left] : []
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
    ...project.parts.flatMap(partLinks).map(({ id }) => id),
    ...project.constraints.flatMap((kept) => (gone.has(kept.id) ? [] : constraintLinks(kept).map(({ id }) => id))),
  ])
  const bare = new Set(project.bones.filter((bone) => bone.length === 0 && !inUse.has(bone.id)).map((bone) => bone.id))
  return project.constraints.flatMap((lost) => (gone.has(lost.id) ? leadersOf(lost).filter((id) => bare.has(id)) : []))
}

/** Deletes things of any kind, with all that cannot be without them: child bones, slots, parts, constraints and keys. */
export function remove(project: Project, ids: readonly Id[]): Project {
  if (ids.length === 0) return project
  const gone = new Set<Id | null>(ids)
  for (const bone of parentsFirst(project.bones)) if (gone.has(bone.parent)) gone.add(bone.id)
  const ifLeft = ({ id }: Link): Id | null => (gone.has(id) ? null : id)
  const without = (constraint: Constraint): Constraint | null =>
    mapLinks(constraint, constraintKindOf(constraint).references, ifLeft)
  for (const slot of project.slots) if (gone.has(slot.bone)) gone.add(slot.id)
  for (const part of project.parts) if (!mapLinks(part, partReferences(part), ifLeft)) gone.add(part.id)
  for (const constraint of project.constraints) if (!without(constraint)) gone.add(constraint.id)
  for (const target of bareTargets(project, gone)) gone.add(target)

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
    constraints: kept(project.constraints).flatMap((constraint) => without(constraint) ?? []),
    animations: kept(project.animations).map((animation) => withoutKeysOn(gone, project, animation)),
  }
}
