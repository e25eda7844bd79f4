import type { CopiedKeys } from '../../../shared/edit/keys/copied'
import type { CopiedTracks } from '../../../shared/edit/keys/copied-tracks'
import type { CopiedLimbs } from '../../../shared/edit/paste/job'
import type { Id, Project } from '../../../shared/model/types'

/** Keys or a pose, with the things that were selected as it was copied. */
export type CopiedMotion = (CopiedKeys | { readonly source: Project; readonly pose: CopiedTracks }) & {
  readonly selection: readonly Id[]
  readonly folder: string
}

/** It outlasts the project, so that things can be pasted into another. */
export class Clipboard {
  limbs = $state.raw<(CopiedLimbs & { readonly folder: string }) | null>(null)
  motion = $state.raw<CopiedMotion | null>(null)
}
