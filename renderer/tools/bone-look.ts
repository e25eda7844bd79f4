/** The shapes of bones on screen, shared by drawing and picking. All sizes are CSS pixels. */
import { clamp } from '../../shared/math/scalar'
import { isIk } from '../../shared/model/constraints/ik'
import { parentsFirst } from '../../shared/model/query'
import type { Constraint, Id, Project } from '../../shared/model/types'

export const JOINT_RADIUS = 4
export const TARGET_RADIUS = 8
export const POINT_RADIUS = 6

export const boneHalfWidth = (length: number): number => clamp(length * 0.08, 2.5, 7)

const targets = new WeakMap<readonly Constraint[], Set<Id>>()

export function isIkTarget({ constraints }: Project, bone: Id): boolean {
  const known = targets.get(constraints) ?? new Set(constraints.filter(isIk).map(({ target }) => target))
  targets.set(constraints, known)
  return known.has(bone)
}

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
