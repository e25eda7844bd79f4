import { InputError } from '../../errors'
import { SPRING_DEFAULTS, springsOf } from '../../model/constraints/spring'
import { find, get, parentsFirst, subtreesOf } from '../../model/query'
import type { Id, Project, SpringConstraint } from '../../model/types'
import type { Created } from '../edited'
import { newIdentity, patch } from '../records'
import { addConstraint } from './add'
import type { ConstraintEdits } from './kind'
import { keysForTwin } from './twin'

export type Feel = Pick<SpringConstraint, 'stiffness' | 'damping' | 'gravity' | 'swing' | 'bounce'>

export const SPRING_PRESETS = {
  Hair: { stiffness: 350, damping: 18, gravity: 0, swing: 0.7, bounce: 0 },
  Tail: { stiffness: 140, damping: 12, gravity: 0, swing: 1, bounce: 0 },
  Cloth: { stiffness: 70, damping: 9, gravity: 500, swing: 1, bounce: 0 },
  Jiggle: { stiffness: 700, damping: 14, gravity: 0, swing: 0, bounce: 0.5 },
} as const satisfies Record<string, Feel>

export const springOn = (project: Project, bone: Id): SpringConstraint | undefined =>
  springsOf(project).find(({ bones }) => bones.includes(bone))

/** One bone stands for itself and all below it. Bones without a length have no tip to swing, so they jiggle. */
export function addSpring(project: Project, selection: readonly Id[]): Created {
  const chosen = selection.filter((id) => find(project.bones, id))
  if (chosen.length === 0) throw new InputError('Select the first bone of a tail, a lock of hair or a cape.')
  const wanted = chosen.length === 1 ? subtreesOf(project.bones, chosen) : new Set(chosen)
  const bones = parentsFirst(project.bones).filter(
    ({ id, length }) => wanted.has(id) && (length > 0 || chosen.includes(id)) && !springOn(project, id),
  )
  if (bones.length === 0) {
    throw new InputError(
      `“${get(project.bones, chosen[0]).name}” already has a spring, “${springOn(project, chosen[0])?.name}”.`,
    )
  }
  const identity = newIdentity(project, 'constraints', `${bones[0].name} spring`)
  const feel = bones.some(({ length }) => length > 0) ? SPRING_PRESETS.Tail : SPRING_PRESETS.Jiggle
  const spring = { ...identity, ...SPRING_DEFAULTS, ...feel, type: 'spring', bones: bones.map(({ id }) => id) } as const
  return { project: addConstraint(project, spring), id: spring.id }
}

/** Adds a bone to a spring, or takes one out. */
export function setSprung(project: Project, id: Id, bone: Id, isSprung: boolean): Project {
  const { bones: old } = get(springsOf(project), id)
  const bones = parentsFirst(project.bones)
    .map((known) => known.id)
    .filter((other) => (other === bone ? isSprung : old.includes(other)))
  if (bones.length === 0) throw new InputError('A spring needs a bone. Delete the spring instead.')
  return patch(project, 'constraints', id, { bones })
}

export const SPRING_EDITS: ConstraintEdits<SpringConstraint> = {
  usualProperties: ['mix'],
  withPieces: (spring, pieces) => ({
    ...spring,
    bones: spring.bones.flatMap((bone) => (bone === pieces[0] ? pieces : bone)),
  }),
  isCopiedWith: ({ bones }, copied) => bones.some((bone) => copied.has(bone)),
  bonesToBring: () => [],
  mirrored: (spring) => spring,
  holdCopy: (project) => project,
  orientCopy: (project) => project,
  mirrorKeys: keysForTwin,
}
