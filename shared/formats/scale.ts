import { constraintKindOf } from '../model/constraints'
import { partKindOf } from '../model/parts'
import { PROPERTY_TABLE, type PropertyInfo } from '../model/properties'
import { trackKindOf } from '../model/tracks'
import type { OwnerKind, Project } from '../model/types'

/** Multiplies every length, so that each pose is that much larger while the bones' scales stay. */
export function scaleProject(project: Project, factor: number): Project {
  if (factor === 1) return project
  const scale = (length: number): number => length * factor
  const scaled = <T extends object>(thing: T, fields: readonly string[]): T => ({
    ...thing,
    ...Object.fromEntries(fields.map((field) => [field, scale(Reflect.get(thing, field) as number)])),
  })
  const inPixels = (kind: OwnerKind): string[] =>
    Object.entries<PropertyInfo>(PROPERTY_TABLE[kind]).flatMap(([name, { unit }]) => (unit === 'pixels' ? name : []))
  return {
    ...project,
    images: project.images.map((image) => scaled(image, ['x', 'y', 'scale', 'movedX', 'movedY'])),
    bones: project.bones.map((bone) => scaled(bone, [...inPixels('bone'), 'length'])),
    slots: project.slots.map((slot) => scaled(slot, inPixels('slot'))),
    parts: project.parts.map((part) => Object.assign(scaled(part, ['x', 'y']), partKindOf(part).lengths(part, scale))),
    constraints: project.constraints.map((constraint) =>
      Object.assign(
        scaled(constraint, inPixels(constraint.type)),
        constraintKindOf(constraint).lengths(constraint, scale),
      ),
    ),
    animations: project.animations.map((animation) => ({
      ...animation,
      tracks: animation.tracks.map((track) => trackKindOf(track).scaled(track, scale)),
    })),
  }
}
