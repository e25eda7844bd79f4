import type { Matrix } from '../../math/affine'
import type { Constraint, Id, NumberProperty, NumberTrack, Project } from '../../model/types'
import type { Posed } from '../../pose/posed'

/** A constraint that has just been pasted. */
export interface PastedConstraint<C> {
  readonly original: C
  readonly copy: C
  /** The rest pose of the document that it was copied from. */
  readonly rest: Posed
  /** From the first of the original's bones that was copied to its copy, in the world. */
  readonly change: Matrix
  readonly isMirrored: boolean
}

/** What the edits that work on any constraint need to know of a kind. Deletion needs only its references. */
export interface ConstraintEdits<C extends Constraint> {
  /** What `K` keys. */
  readonly usualProperties: readonly NumberProperty[]
  /** After a bone was split into pieces, of which it is the first. */
  withPieces(constraint: C, pieces: readonly Id[]): C
  /** Whether a copy of these bones takes it along. */
  isCopiedWith(constraint: C, bones: ReadonlySet<Id>): boolean
  /** The other bones that such a copy, from `source` into `project`, must bring for it. */
  bonesToBring(constraint: C, source: Project, project: Project): readonly Id[]
  /** For a limb that is mirrored. */
  mirrored(constraint: C): C
  /** Sets what keeps a copy's bones where they were pasted. It runs again whenever more bones have been placed. */
  holdCopy(project: Project, pasted: PastedConstraint<C>): Project
  /** Sets what depends on whether the bones above a copy are mirrored. It runs once. */
  orientCopy(project: Project, pasted: PastedConstraint<C>): Project
  /** Its keys, as its twin on the other side is to have them. */
  mirrorKeys(project: Project, constraint: C, track: NumberTrack): NumberTrack
}
