import type { Id, Project } from '../model/types'
import type { KeySet } from './keys/key-set'

/** What an edit gives when it has more to tell than the new document. The editor selects its `ids` and `keys`. */
export interface Edited {
  readonly project: Project
  /** The bones, slots and constraints that it made. */
  readonly ids?: readonly Id[]
  /** The keys that it made or moved. */
  readonly keys?: KeySet
}

/** What an edit that makes something returns. */
export interface Created extends Edited {
  readonly id: Id
}
