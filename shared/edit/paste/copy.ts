/** Copies limbs, with their art and constraints, within a document or from another. */
import type { Id, Project } from '../../model/types'
import type { Edited } from '../edited'
import { addSlots, withImagesOf } from './art'
import { addBones } from './bones'
import { Paste, type CopiedLimbs, type PasteOptions } from './job'

export type { CopiedLimbs, PasteOptions }

/** The copies lie where their originals do. Gives the ids of those that are not under another copy. */
export function paste(project: Project, limbs: CopiedLimbs, options: PasteOptions = {}): Edited & { ids: Id[] } {
  const job = new Paste(project, { ...limbs, source: withImagesOf(project, limbs.source) }, options)
  addBones(job)
  addSlots(job)
  const { bones, slots } = job.contents
  const tops = [
    ...slots.filter(({ bone }) => !job.copies.has(bone)),
    ...bones.filter(({ parent }) => !job.copies.has(parent)).reverse(),
  ].sort((a, b) => Number(job.contents.chosen.has(a.id)) - Number(job.contents.chosen.has(b.id)))
  return { project: job.project, ids: tops.flatMap(({ id }) => job.copies.get(id) ?? []) }
}
