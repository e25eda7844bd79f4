import { find } from '../../model/query'
import { ownerOf } from '../../model/tracks'
import type { Id, Track } from '../../model/types'
import { Posed } from '../../pose/posed'
import { carryKeys } from '../bones/place-bones'
import { trackEditsOf } from '../keys/kinds'
import { kindOf, patch } from '../records'
import type { Paste } from './job'

/** What was cut takes its keys along, in the animations that are still there. A copy gets none. */
export function addKeys(job: Paste): void {
  const moved = (id: Id | null): Id | undefined =>
    id === null || kindOf(job.before, id) ? undefined : job.copies.get(id)
  const { source } = job.limbs
  const transfer = { source, project: job.project, isForeign: false, counterpart: (id: Id) => job.copies.get(id) }
  for (const { id, tracks, delays } of job.project.animations) {
    const old = find(source.animations, id)
    const carried = (old?.tracks ?? []).flatMap((track) => {
      const target = moved(ownerOf(track))
      if (target === undefined) return []
      return trackEditsOf(track).fitted(transfer, { ...track, target } as Track, track.target)
    })
    const delayed = (old?.delays ?? []).flatMap(({ bone, time }) =>
      moved(bone) ? { bone: moved(bone) as Id, time } : [],
    )
    if (carried.length + delayed.length === 0) continue
    job.project = patch(job.project, 'animations', id, {
      tracks: [...tracks, ...carried],
      delays: [...delays, ...delayed],
    })
  }
  const now = new Posed(job.project)
  for (const { id, parent } of job.contents.bones) {
    const copy = moved(id)
    if (copy && !job.copies.has(parent))
      job.project = carryKeys(job.project, { posed: job.rest, id }, { posed: now, id: copy })
  }
}
