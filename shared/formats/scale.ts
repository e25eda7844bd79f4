import { isNumberTrack } from '../model/properties'
import type { Constraint, Part, Project, Property, Track } from '../model/types'

const LENGTHS: readonly Property[] = ['x', 'y', 'anchorX', 'anchorY', 'softness']

/** Multiplies every length, so that each pose is that much larger while the bones' scales stay. */
export function scaleProject(project: Project, factor: number): Project {
  if (factor === 1) return project
  const all = (values: readonly number[]): number[] => values.map((value) => value * factor)
  const scaled = <T>(thing: T, ...fields: (keyof T)[]): T => ({
    ...thing,
    ...Object.fromEntries(fields.map((field) => [field, (thing[field] as number) * factor])),
  })

  function scalePart(part: Part): Part {
    if (part.type === 'polygon') return { ...part, points: all(part.points) }
    if (part.type !== 'mesh') return part
    const bones = part.bones.map(({ bind: [a, b, c, d, x, y], ...rest }) => ({
      ...rest,
      bind: [a, b, c, d, x * factor, y * factor] as const,
    }))
    return { ...part, points: all(part.points), warp: all(part.warp), bones }
  }

  function scaleConstraint(constraint: Constraint): Constraint {
    if (constraint.type === 'ik') return scaled(constraint, 'softness')
    return constraint.type === 'follow'
      ? scaled(constraint, 'offsetX', 'offsetY')
      : scaled(constraint, 'gravity', 'wind')
  }

  function scaleTrack(track: Track): Track {
    if (track.property === 'deform')
      return { ...track, keys: track.keys.map((key) => ({ ...key, value: all(key.value) })) }
    if (!isNumberTrack(track) || !LENGTHS.includes(track.property)) return track
    const keys = track.keys.map(({ value, curve, ...key }) => ({
      ...key,
      value: value * factor,
      curve: typeof curve === 'string' ? curve : ([curve[0], curve[1] * factor, curve[2], curve[3] * factor] as const),
    }))
    return { ...track, keys }
  }

  return {
    ...project,
    images: project.images.map((image) => scaled(image, 'x', 'y', 'scale', 'movedX', 'movedY')),
    bones: project.bones.map((bone) => scaled(bone, 'x', 'y', 'length')),
    slots: project.slots.map((slot) => scaled(slot, 'anchorX', 'anchorY')),
    parts: project.parts.map((part) => scaled(scalePart(part), 'x', 'y')),
    constraints: project.constraints.map(scaleConstraint),
    animations: project.animations.map((animation) => ({ ...animation, tracks: animation.tracks.map(scaleTrack) })),
  }
}
