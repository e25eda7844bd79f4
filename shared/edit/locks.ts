/** What a lock on a bone or a slot protects. Keys are no part of it. */
import { InputError } from '../errors'
import { compose, concat, type Matrix } from '../math/affine'
import { leadersOf, movedBy } from '../model/constraints'
import { partLinks } from '../model/parts'
import { PROPERTIES_OF } from '../model/properties'
import { find, findThing, lineage, partsOf } from '../model/query'
import type { Bone, Constraint, Id, Part, Project, Slot } from '../model/types'
import { Posed } from '../pose/posed'
import { heldBy } from './mesh/binds'

export function lockedError(project: Project, id: Id): InputError {
  return new InputError(`“${findThing(project, id)?.name}” is locked. Unlock it first.`)
}

/** Fields that say where a thing is from its parent. An edit may rewrite them to keep the thing in its place. */
const PLACING = new Set<string>([
  ...PROPERTIES_OF.bone,
  ...['limit', 'anchorX', 'anchorY', 'bind', 'bend'],
  ...['offsetX', 'offsetY', 'offsetRotation', 'offsetShear', 'offsetScaleX', 'offsetScaleY'],
])

const isAlike = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b)

function isAlikeButForPlace(a: object, b: object): boolean {
  const [one, other] = [a, b].map((thing) =>
    JSON.stringify(thing, (field, value) => (PLACING.has(field) ? undefined : value)),
  )
  return one === other
}

const isNear = (a: Matrix, b: Matrix): boolean => a.every((value, i) => Math.abs(value - b[i]) < (i < 4 ? 1e-3 : 0.02))

/** Compares two versions of a document, and poses them only if it must. */
class Comparison {
  private poses?: readonly Posed[]

  constructor(
    private readonly before: Project,
    private readonly after: Project,
  ) {}

  private get rest(): readonly Posed[] {
    return (this.poses ??= [new Posed(this.before), new Posed(this.after)])
  }

  private stays(bone: Id): boolean {
    return isNear(this.rest[0].world(bone), this.rest[1].world(bone))
  }

  keepsBone(old: Bone): boolean {
    const now = find(this.after.bones, old.id)
    if (!now || isAlike(old, now)) return now !== undefined
    const isLimitAlike = old.rotation !== now.rotation || isAlike(old.limit, now.limit)
    return isAlikeButForPlace(old, now) && isLimitAlike && this.stays(old.id)
  }

  /** A skin may bring parts to a locked slot, and take them along when it is deleted. */
  keepsSlot(old: Slot): boolean {
    const now = find(this.after.slots, old.id)
    if (!now || (now !== old && !isAlikeButForPlace(old, now))) return false
    const isAdded = (part: Part): boolean => part.skin === null && !find(this.before.parts, part.id)
    if (partsOf(this.after, old.id).some(isAdded)) return false
    return partsOf(this.before, old.id).every((part) => {
      const kept = find(this.after.parts, part.id)
      if (!kept) return part.skin !== null && !find(this.after.skins, part.skin)
      return (
        (isAlike(part, kept) && isAlike(old, now)) || (isAlikeButForPlace(part, kept) && this.liesAlike(part, kept))
      )
    })
  }

  private liesAlike(...versions: Part[]): boolean {
    const [was, now] = versions.map((part, i) =>
      part.type === 'mesh' && part.bones.length > 0
        ? part.bones.map((binding) => heldBy(this.rest[i], binding))
        : [concat(this.rest[i].slotWorld(part.slot), compose(part))],
    )
    return was.every((world, i) => isNear(world, now[i]))
  }

  /** Either may be absent, for a constraint that was added or deleted. */
  keepsConstraint(old: Constraint | undefined, now: Constraint | undefined, bone: Id): boolean {
    if (!old || !now) return false
    return isAlike(old, now) || (isAlikeButForPlace(old, now) && this.stays(bone))
  }
}

/**
 * The rule for every edit from `before` to `after`: it refuses if a locked thing is deleted or changed, or if a locked
 * bone gains, loses or has a change of a constraint. A locked thing may move with its parent, or stay while that moves.
 */
export function checkLocks(before: Project, after: Project, locked: ReadonlySet<Id>): void {
  if (locked.size === 0) return
  const comparison = new Comparison(before, after)
  for (const id of locked) {
    const [bone, slot] = [find(before.bones, id), find(before.slots, id)]
    if ((bone && !comparison.keepsBone(bone)) || (slot && !comparison.keepsSlot(slot))) throw lockedError(before, id)
  }
  if (before.constraints === after.constraints) return
  for (const constraint of [...before.constraints, ...after.constraints]) {
    const bone = movedBy(constraint).find((id) => locked.has(id))
    const [old, now] = [before, after].map(({ constraints }) => find(constraints, constraint.id))
    if (bone !== undefined && !comparison.keepsConstraint(old, now, bone)) throw lockedError(before, bone)
  }
}

/** The locked things, and the bones and constraints that hold them where they are. */
export function neededByLocks(project: Project, locked: ReadonlySet<Id>): Set<Id> {
  const needed = new Set(locked)
  function need(bones: readonly (Id | null)[]): void {
    for (const bone of bones) for (const { id } of bone === null ? [] : lineage(project, bone)) needed.add(id)
  }
  need([...locked].map((id) => find(project.slots, id)?.bone ?? id))
  for (const part of project.parts)
    if (locked.has(part.slot)) need(partLinks(part).flatMap(({ to, id }) => (to === 'bones' ? id : [])))
  // A constraint's target is moved only by those before it.
  for (const constraint of project.constraints.toReversed()) {
    if (!movedBy(constraint).some((id) => needed.has(id))) continue
    needed.add(constraint.id)
    need([...movedBy(constraint), ...leadersOf(constraint)])
  }
  return needed
}
