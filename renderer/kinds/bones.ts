/** How bones look on screen, for drawing and picking. All sizes are CSS pixels. */
import { clamp } from '../../shared/math/scalar'
import { parentsFirst } from '../../shared/model/query'
import type { Id, Project } from '../../shared/model/types'

export const JOINT_RADIUS = 4
export const TARGET_RADIUS = 8
/** How far from a bone or a shape the pointer still picks it. */
export const SLACK = 3

export const boneHalfWidth = (length: number): number => clamp(length * 0.08, 2.5, 7)

const colours = new WeakMap<Project['bones'], ReadonlyMap<Id | null, string | null>>()

function inheritedColours(bones: Project['bones']): ReadonlyMap<Id | null, string | null> {
  const known = new Map<Id | null, string | null>()
  if (bones.every(({ colour }) => colour === null)) return known
  for (const bone of parentsFirst(bones)) known.set(bone.id, bone.colour ?? known.get(bone.parent) ?? null)
  return known
}

/** A bone's own colour, or that of the nearest bone above it that has one. */
export function colourOf({ bones }: Project, id: Id): string | null {
  let known = colours.get(bones)
  if (!known) colours.set(bones, (known = inheritedColours(bones)))
  return known.get(id) ?? null
}
