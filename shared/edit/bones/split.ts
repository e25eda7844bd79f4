import { InputError } from '../../errors'
import { clamp } from '../../math/scalar'
import { movedBy } from '../../model/constraints'
import { chainsOf, turnedBy } from '../../model/constraints/ik'
import { BONE_DEFAULTS } from '../../model/defaults'
import { get } from '../../model/query'
import type { Id, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { constraintEditsOf } from '../constraints'
import type { Edited } from '../edited'
import { spreadOverPieces } from '../mesh/bind'
import { append, newIdentity, patch } from '../records'
import { bakeRotations, restoreArt } from './place-bones'

export const MOST_PIECES = 64

/**
 * Makes a bone into a straight chain of equal pieces. The first is the bone itself, with its art and keys; each child
 * goes on the piece that it lies by; and IK, springs and meshes that had the bone have them all. Nothing moves in the rest pose.
 */
export function splitBone(start: Project, id: Id, wanted: number): Edited & { ids: Id[] } {
  const bone = get(start.bones, id)
  if (bone.length === 0) throw new InputError(`“${bone.name}” has no length to split.`)
  const count = clamp(Math.round(wanted), 1, MOST_PIECES)
  const length = bone.length / count
  const ids = [id]
  const chains = chainsOf(start).filter(({ bones }) => bones.includes(id))
  let project = patch(
    bakeRotations(
      start,
      chains.flatMap(({ bones }) => bones),
    ),
    'bones',
    id,
    { length },
  )
  while (ids.length < count) {
    const identity = newIdentity(project, 'bones', bone.name)
    project = append(project, 'bones', {
      ...identity,
      ...BONE_DEFAULTS,
      parent: ids[ids.length - 1],
      x: length,
      length,
    })
    ids.push(identity.id)
  }
  for (const child of start.bones.filter(({ parent }) => parent === id)) {
    const carriesOn = chains.some((ik) => turnedBy(ik).includes(child.id))
    const piece = carriesOn ? count - 1 : clamp(Math.floor(child.x / length + 1e-6), 0, count - 1)
    project = patch(project, 'bones', child.id, { parent: ids[piece], x: child.x - piece * length })
  }
  const constraints = project.constraints.map((constraint) =>
    movedBy(constraint).includes(id) ? constraintEditsOf(constraint).withPieces(constraint, ids) : constraint,
  )
  project = { ...project, constraints }
  return { project: spreadOverPieces(restoreArt(new Posed(start), new Posed(project)), ids), ids }
}
