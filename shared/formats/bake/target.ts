/** What an engine can play, which is all that the baker may use. */
import type { Handles, NumberProperty } from '../../model/types'
import type { SkinSupport } from '../selection'

/** How an engine plays a Bézier segment. */
export interface Easing {
  /** Whether all the values of a key share one curve. Its handles are then for a change of 1. */
  readonly isShared: boolean
  /** Gives the change of value after a share of the segment's time, as the engine works it out. NaN if it cannot. */
  player(handles: Handles, change: number, frames: number): (progress: number) => number
}

/** IK of one bone or two, solved in closed form and mixed linearly. */
export interface NativeIk {
  readonly softness: boolean
  /** Whether it is right under a mirrored, sheared or unevenly scaled parent. */
  readonly anyParent: boolean
  /** Whether it is right when the second joint lies off the first bone's axis. */
  readonly offAxis: boolean
  /** Whether one bone that does not inherit everything can be aimed. */
  readonly anyInheritance: boolean
  /** Whether it is right only when it is fully on or off. */
  readonly allOrNothing?: boolean
  /** Whether it solves chains parents first, whatever their order, and works on each even while it is off. */
  readonly parentsFirst?: boolean
}

export interface Target {
  /** As the report calls it. */
  readonly name: string
  /**
   * How a bone shears: as ours do; by `shearY` alone; not at all, so that a helper bone above it must; or not at all,
   * with the `aligned` inheritance in which nothing can.
   */
  readonly shear: 'both' | 'y' | 'helper' | 'aligned'
  /** Whether a bone can do without its parent's rotation or scale. */
  readonly inheritModes: boolean
  /** Whether those modes go wrong for a bone that is sheared, or whose parent's own scale is negative. */
  readonly frailModes?: boolean
  readonly ik: NativeIk | null
  readonly follows: boolean
  readonly skins: SkinSupport
  /** The most bones that may move one vertex. */
  readonly influences: number
  /** Whether all keys must lie on the frames of one rate. */
  readonly wholeFrames: boolean
  /** The least seconds between two keys early in an animation, if it needs more than others do. */
  readonly keySpacing?: number
  /** Whether its runtimes show whole frames alone, and nothing between them. */
  readonly showsFramesOnly?: boolean
  /** Whether a segment can turn by half a turn or more. */
  readonly longTurns: boolean
  /** Null if there are only straight segments and holds. */
  readonly easing: Easing | null
  /** If a mesh's keys lack the curves that other keys have, or if there are none and a refit does their work. */
  readonly deforms?: 'straight' | 'none'
  /** Properties that are keyed together. Any other has keys of its own. */
  readonly groups: readonly (readonly NumberProperty[])[]
  /** Goes after the project's name in those of the atlas's pages. */
  readonly pageSuffix?: string
}
