/** Fitting copied keys to a rig that has changed since, or to another project's. */
import { applyMoves, movesBetween } from '../../model/draw-order'
import { find, findMesh, partsOf } from '../../model/query'
import type { DeformTrack, Id, Named, OrderTrack, PartTrack, Project, Track } from '../../model/types'
import { offsetCarrier } from '../mesh/reshape'
import { kindOf } from '../records'
import { fits } from './clip'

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

function fitParts(project: Project, origin: Origin, track: PartTrack): PartTrack {
  const keys = track.keys.flatMap((key) => {
    const value = key.value === null ? null : counterpart(project, origin, key.value)
    return value === null || find(project.parts, value)?.slot === track.target ? { ...key, value: value ?? null } : []
  })
  return { ...track, keys }
}

/** The slots that are left keep the order that each key gave them. */
function fitOrder(project: Project, origin: Origin, track: OrderTrack): OrderTrack {
  if (fits(project, track) && !origin.isForeign) return track
  const rest = origin.source.slots.map(({ id }) => id)
  const here = (order: readonly Id[]): Id[] => order.flatMap((id) => counterpart(project, origin, id) ?? [])
  if (here(rest).length === 0) return { ...track, keys: [] }
  const keys = track.keys.map((key) => ({ ...key, value: movesBetween(here(rest), here(applyMoves(rest, key.value))) }))
  return { ...track, keys }
}

/** Carried over to the vertices that the mesh has now, as its own keys were. Another project's mesh may be on other art. */
function fitDeform(project: Project, { source, isForeign }: Origin, track: DeformTrack, from: Id): DeformTrack {
  const [old, now] = [findMesh(source, from), findMesh(project, track.target)]
  if (old && now && String(old.points) === String(now.points)) return track
  if (!old || !now || isForeign) return { ...track, keys: [] }
  const carry = offsetCarrier(old, now.points)
  return { ...track, keys: track.keys.map((key) => ({ ...key, value: carry(key.value) })) }
}

/** As much of a copied track as has a place in this document: the track, or nothing. */
export function fitTrack(project: Project, origin: Origin, copied: Track): Track[] {
  function fitted(): Track | undefined {
    if (copied.property === 'event') return copied
    if (copied.property === 'order') return fitOrder(project, origin, copied)
    const target = counterpart(project, origin, copied.target)
    if (target === undefined) return undefined
    const track = { ...copied, target }
    if (track.property === 'part') return fitParts(project, origin, track)
    return track.property === 'deform' ? fitDeform(project, origin, track, copied.target) : track
  }
  const track = fitted()
  return track && track.keys.length > 0 && fits(project, track) ? [track] : []
}
