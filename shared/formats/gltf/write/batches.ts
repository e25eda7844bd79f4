/**
 * The art goes into as few meshes as can be, back to front. Engines sort transparent objects by their middles, which a
 * camera at an angle upsets, but they draw the triangles of one mesh in order from anywhere.
 */
import type { Id } from '../../../model/types'
import type { BakedAnimation } from '../../bake/baked'
import { deformOf, tintsOf, type Morph } from './morphs'
import type { BoundPiece } from './skin'

export interface Batch {
  readonly page: number
  readonly pieces: BoundPiece[]
  readonly morphs: Set<Morph>
}

/** Three keeps a target in a texture's layer, and a weight in a uniform. WebGL promises only 256 of each. */
const MOST_TARGETS = 200

const countOf = (morphs: Iterable<Morph>): number => [...morphs].reduce((sum, { targets }) => sum + targets.length, 0)

export function batchesOf(pieces: readonly BoundPiece[], animations: readonly BakedAnimation[]): Batch[] {
  const known = new Map<Id, Morph[]>()
  const batches: Batch[] = []
  for (const piece of pieces) {
    const { slot, mesh } = piece
    if (!known.has(slot.id)) known.set(slot.id, tintsOf(slot, animations))
    if (!known.has(mesh.id)) known.set(mesh.id, [deformOf(mesh, animations)])
    const morphs = [slot, mesh].flatMap(({ id }) => known.get(id) ?? []).filter(({ targets }) => targets.length > 0)
    let batch = batches.at(-1)
    if (batch?.page !== mesh.region.page || countOf(new Set([...batch.morphs, ...morphs])) > MOST_TARGETS)
      batches.push((batch = { page: mesh.region.page, pieces: [], morphs: new Set() }))
    batch.pieces.push(piece)
    for (const morph of morphs) batch.morphs.add(morph)
  }
  return batches
}
