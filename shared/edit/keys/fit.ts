/** Fitting copied keys to a rig that has changed since, or to another project's. */
import { find, partsOf } from '../../model/query'
import { ownerOf } from '../../model/tracks'
import type { Id, Named, Project, Track } from '../../model/types'
import { kindOf } from '../records'
import { fits } from './copied-tracks'
import { trackEditsOf } from './kinds'

export interface Origin {
  /** The document that the keys were copied from, as it was then. */
  readonly source: Project
  /** Whether that is another project, whose things are matched by name. */
  readonly isForeign: boolean
}

/** The thing of this document that stands for one of the source. */
function counterpart(project: Project, { source, isForeign }: Origin, id: Id): Id | undefined {
  const kind = kindOf(source, id)
  if (!kind || kind === 'images') return undefined
  if (!isForeign) return find<Named>(project[kind], id)?.id
  const name = find<Named>(source[kind], id)?.name
  const part = find(source.parts, id)
  if (!part) return project[kind].find((thing) => thing.name === name)?.id
  const skin = part.skin && counterpart(project, { source, isForeign }, part.skin)
  const slot = counterpart(project, { source, isForeign }, part.slot) ?? ''
  const namesakes = partsOf(project, slot).filter((other) => other.name === name)
  return (namesakes.find((other) => other.skin === skin) ?? namesakes.at(0))?.id
}

/** As much of a copied track as has a place in this document: the track, or nothing. */
export function fitTrack(project: Project, origin: Origin, copied: Track): Track[] {
  const transfer = { ...origin, project, counterpart: (id: Id) => counterpart(project, origin, id) }
  const target = ownerOf(copied) === null ? copied.target : transfer.counterpart(copied.target)
  if (target === undefined) return []
  const track = trackEditsOf(copied).fitted(transfer, { ...copied, target } as Track, copied.target)
  return track.keys.length > 0 && fits(project, track) ? [track] : []
}
