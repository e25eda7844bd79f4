import type { Id, PosedValue, Project, Track } from '../../../model/types'
import type { Moment, Posed } from '../../../pose/posed'

/** What such a track shows at one moment. */
export type ValueOf<T extends Track> = Extract<PosedValue, { readonly property: T['property'] }>

/** From the document that keys were copied from to the one that they go to. */
export interface Transfer {
  readonly source: Project
  readonly project: Project
  /** Whether the source is another project. */
  readonly isForeign: boolean
  /** The thing of `project` that stands for one of the source. */
  counterpart(id: Id): Id | undefined
}

/** How a kind of track shows and takes a pose. */
export interface PoseEdits<T extends Track> {
  /** `bare` must be without constraints. */
  shown(bare: Posed, track: Pick<T, 'target' | 'property'>): ValueOf<T>
  isShown(bare: Posed, value: ValueOf<T>): boolean
  /** A track with this one key, at time 0; and the reverse. */
  trackOf(project: Project, value: ValueOf<T>): T
  valueIn(project: Project, track: T): ValueOf<T>
  setKey(project: Project, moment: Moment, value: ValueOf<T>): Project
}

/** What the edits that work on any track need to know of a kind. */
export interface TrackEdits<T extends Track> {
  /** Null for one that is no part of a pose. */
  readonly pose: PoseEdits<T> | null
  /** For a message. `name` is that of its owner, in quotes. */
  describe(name: string): string
  /** Without the keys, or the parts of keys, that name deleted things. Its own owner is not among those. */
  without(project: Project, track: T, gone: ReadonlySet<Id | null>): T
  /** As much of a copied track as has a place. It has its new target already; `from` is the old one. */
  fitted(transfer: Transfer, track: T, from: Id): T
}
