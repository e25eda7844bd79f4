import { imageIdOf, parentsFirst } from '../model/query'
import type { Animation, Id, Project, Track } from '../model/types'

function withoutKeysOn(gone: ReadonlySet<Id | null>, animation: Animation): Animation {
  const tracks = animation.tracks.flatMap((track): Track[] => {
    if (gone.has(track.target)) return []
    if (track.property !== 'part' || !track.keys.some((key) => gone.has(key.value))) return [track]
    const keys = track.keys.filter((key) => !gone.has(key.value))
    return keys.length > 0 ? [{ ...track, keys }] : []
  })
  const same = tracks.length === animation.tracks.length && tracks.every((track, i) => track === animation.tracks[i])
  return same ? animation : { ...animation, tracks }
}

/** Targets that have no other job than to lead one of these constraints. */
function bareTargets(project: Project, gone: ReadonlySet<Id | null>): Id[] {
  const inUse = new Set<Id | null>([
    ...project.bones.map((bone) => bone.parent),
    ...project.slots.map((slot) => slot.bone),
    ...project.constraints.flatMap(({ id, bones, target }) => (gone.has(id) ? [] : [target, ...bones])),
  ])
  const bare = new Set(project.bones.filter((bone) => bone.length === 0 && !inUse.has(bone.id)).map((bone) => bone.id))
  return project.constraints.filter(({ id, target }) => gone.has(id) && bare.has(target)).map(({ target }) => target)
}

/** Deletes things of any kind, with all that cannot be without them: child bones, slots, parts, IK and keys. */
export function remove(project: Project, ids: readonly Id[]): Project {
  if (ids.length === 0) return project
  const gone = new Set<Id | null>(ids)
  for (const bone of parentsFirst(project.bones)) if (gone.has(bone.parent)) gone.add(bone.id)
  for (const { id, bones, target } of project.constraints) {
    if (gone.has(target) || bones.some((bone) => gone.has(bone))) gone.add(id)
  }
  for (const target of bareTargets(project, gone)) gone.add(target)
  for (const slot of project.slots) if (gone.has(slot.bone)) gone.add(slot.id)
  for (const part of project.parts)
    if ([part.slot, part.skin, imageIdOf(part)].some((id) => gone.has(id))) gone.add(part.id)

  const kept = <T extends { id: Id }>(list: readonly T[]): T[] => list.filter(({ id }) => !gone.has(id))
  const parts = kept(project.parts)
  const usedImages = new Set(parts.map(imageIdOf))
  const nextPart = (slot: Id): Id | null => parts.find((part) => part.slot === slot)?.id ?? null
  return {
    ...project,
    images: project.images.filter((image) => usedImages.has(image.id)),
    bones: kept(project.bones),
    slots: kept(project.slots).map((slot) => (gone.has(slot.part) ? { ...slot, part: nextPart(slot.id) } : slot)),
    parts,
    skins: kept(project.skins),
    constraints: kept(project.constraints).map((ik) => (gone.has(ik.tip) ? { ...ik, tip: null } : ik)),
    animations: kept(project.animations).map((animation) => withoutKeysOn(gone, animation)),
  }
}
