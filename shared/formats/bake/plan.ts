import type { Animation, Id, Project } from '../../model/types'
import type { Lowered } from './lower'
import type { Sample } from './native'
import type { Target } from './target'

/** What baking any animation of a rig needs. */
export interface Plan {
  readonly project: Project
  readonly target: Target
  readonly lowered: Lowered
  readonly rest: Sample
  /** The constraints that are off at rest, and so in every animation. */
  readonly alwaysBaked: ReadonlySet<Id>
  /** For each lowered bone, how far from its joint an error shows, in its own space. */
  readonly radii: readonly number[]
  /** The lowered bones, by index, that the project lacks and that art hangs on. */
  readonly artHelpers: readonly number[]
  /** In pixels. */
  readonly tolerance: number
}

/** Two samples that are as near as keys can be, with no motion between them that could be keyed. */
export type Jump = readonly [before: Sample, after: Sample]

export interface SampledAnimation {
  readonly animation: Animation
  readonly fps: number
  readonly times: readonly number[]
  /** One for each time. */
  readonly samples: readonly Sample[]
  /** With whole frames, these lie between the samples. */
  readonly jumps: readonly Jump[]
  /** Whether the motion has more detail than samples could follow. */
  readonly isNoisy: boolean
  /** The constraints that are off, so that keys do their work. */
  readonly baked: ReadonlySet<Id>
}
