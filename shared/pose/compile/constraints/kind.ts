import type { FileBone } from '../../../model/rig-file'
import type { Constraint, Id } from '../../../model/types'
import type { RigConstraint } from '../../rig'

/** What a constraint may look up while it is compiled. */
export interface CompileContext {
  /** Parents first. */
  readonly bones: readonly FileBone[]
  readonly subtreeEnds: readonly number[]
  /** The first of its own channels. */
  readonly channel: number
  boneOf(id: Id): number
}

/** How a kind of constraint is compiled. `solveConstraint` calls its solver. */
export interface PoseKind<C extends Constraint> {
  /** How many channels it needs after those of its keyable properties. */
  stateChannels(constraint: C): number
  compile(constraint: C, context: CompileContext): RigConstraint
}

/** Each once. */
export const parentsFirstOf = (ids: readonly Id[], { boneOf }: CompileContext): Int32Array =>
  new Int32Array(new Set(ids.map(boneOf))).sort()
