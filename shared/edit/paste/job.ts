/** What one paste is to copy, and how far it has come. */
import { about, IDENTITY, scaling, type Matrix } from '../../math/affine'
import { ORIGIN } from '../../math/point'
import { leadersOf, movedBy } from '../../model/constraints'
import { followsOf } from '../../model/constraints/follow'
import { chainOn } from '../../model/constraints/ik'
import { find, parentsFirst, subtreesOf } from '../../model/query'
import type { Bone, Constraint, Id, Project, Slot } from '../../model/types'
import { Posed } from '../../pose/posed'
import { ensureRoot } from '../bones'
import { constraintEditsOf } from '../constraints'
import { newIdentity } from '../records'
import { twinNames } from '../sides'

/** Things as they were when they were copied. */
export interface CopiedLimbs {
  readonly source: Project
  readonly ids: readonly Id[]
}

export interface PasteOptions {
  /** The bone to put the copies under. Without one they go beside their originals, or on the root. */
  readonly parent?: Id
  /** Mirrors them across the upright line through their parent's joint, and swaps the sides in their names. */
  readonly mirror?: boolean
}

interface Contents {
  /** Parents first. */
  readonly bones: readonly Bone[]
  readonly slots: readonly Slot[]
  readonly constraints: readonly Constraint[]
  /** The bones and slots that were chosen, or lie under a chosen bone. The rest came along as targets. */
  readonly chosen: ReadonlySet<Id>
}

function contentsOf(project: Project, { source, ids }: CopiedLimbs): Contents {
  const limbs = subtreesOf(source.bones, ids)
  const copiedWith = (some: ReadonlySet<Id>): Constraint[] =>
    source.constraints.filter((constraint) => constraintEditsOf(constraint).isCopiedWith(constraint, some))
  const brought = copiedWith(limbs).flatMap((constraint) =>
    constraintEditsOf(constraint).bonesToBring(constraint, source, project),
  )
  const bones = subtreesOf(source.bones, [...ids, ...brought])
  const chosen = new Set([...ids, ...limbs])
  return {
    bones: parentsFirst(source.bones).filter(({ id }) => bones.has(id)),
    slots: source.slots.filter(({ id, bone }) => chosen.has(id) || bones.has(bone)),
    constraints: copiedWith(bones),
    chosen,
  }
}

export class Paste {
  /** The id of each original's copy. */
  readonly copies = new Map<Id | null, Id>()
  readonly contents: Contents
  readonly rest: Posed
  readonly before: Project
  /** From each original bone to its copy, in the world. */
  readonly changes = new Map<Id | null, Matrix>()

  constructor(
    public project: Project,
    readonly limbs: CopiedLimbs,
    readonly options: PasteOptions,
  ) {
    this.before = project
    this.contents = contentsOf(project, limbs)
    this.rest = new Posed(limbs.source)
    const { bones, constraints, chosen } = this.contents
    // A limb is mirrored about its parent, and a target as its limb is.
    for (const { id, parent } of bones.toSorted((a, b) => Number(chosen.has(b.id)) - Number(chosen.has(a.id)))) {
      const led = chosen.has(id) ? undefined : constraints.find((constraint) => leadersOf(constraint).includes(id))
      const limb = led && movedBy(led).at(0)
      this.changes.set(id, this.changes.get(parent) ?? this.changes.get(limb ?? null) ?? this.mirrorAbout(parent))
    }
  }

  mirrorAbout(bone: Id | null): Matrix {
    return this.options.mirror ? about(bone === null ? ORIGIN : this.rest.joint(bone), scaling(-1, 1)) : IDENTITY
  }

  /** Whether IK turns the original but stays behind, or it follows a target that the copy will not have. */
  isFreed(bone: Id): boolean {
    const ik = chainOn(this.limbs.source, bone)
    const isLost = (target: Id): boolean => !this.changes.has(target) && !find(this.before.bones, target)
    return (
      (ik !== undefined && !this.contents.constraints.includes(ik)) ||
      followsOf(this.limbs.source).some(({ bones, target }) => bones.includes(bone) && isLost(target))
    )
  }

  identityFor(
    kind: 'bones' | 'slots' | 'constraints',
    { id, name }: Bone | Slot | Constraint,
  ): Pick<Bone, 'id' | 'name'> {
    const identity = newIdentity(this.project, kind, this.options.mirror ? (twinNames(name).at(0) ?? name) : name)
    this.copies.set(id, identity.id)
    return identity
  }

  parentFor(original: Id, oldParent: Id | null): Id | null {
    const wanted = this.contents.chosen.has(original) ? this.options.parent : undefined
    const parent = this.copies.get(oldParent) ?? wanted ?? find(this.project.bones, oldParent)?.id
    return parent ?? (oldParent === null ? null : this.root())
  }

  root(): Id {
    const root = ensureRoot(this.project)
    this.project = root.project
    return root.id
  }
}
