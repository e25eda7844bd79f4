/** A mesh's weights as a table: a row for each vertex, with a weight for each bone. Every row sums to 1. */
import type { Mesh } from '../../model/types'

export type Row = readonly number[]

/** Weights are stored in whole parts of this many. */
const PARTS = 10_000

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0)

export function rowsOf({ bones, weights }: Pick<Mesh, 'bones' | 'weights'>): number[][] {
  return weights.map((pairs) => {
    const row = bones.map(() => 0)
    for (let i = 0; i < pairs.length; i += 2) row[pairs[i]] += pairs[i + 1]
    return row
  })
}

/** What rounding leaves over goes to the largest weights that may change. */
export function storableWeights(rows: readonly Row[], bones: Mesh['bones']): number[][] {
  return rows.map((row) => {
    const sum = sumOf(row)
    const parts = row.map((weight) => Math.round((weight / sum) * PARTS))
    const takers = parts
      .map((_, i) => i)
      .sort((a, b) => Number(bones[a].locked) - Number(bones[b].locked) || row[b] - row[a])
    for (const i of takers) parts[i] = Math.max(parts[i] + PARTS - sumOf(parts), 0)
    return parts.flatMap((part, i) => (part > 0 ? [i, part / PARTS] : []))
  })
}

/** `row` with all that is not locked shared out as in `wanted`. It stays as it is if `wanted` gives none of that out. */
export function sharedOut(row: Row, wanted: Row, bones: Mesh['bones']): Row {
  const [room, asked] = [row, wanted].map((weights) => sumOf(weights.filter((_, i) => !bones[i].locked)))
  return asked > 1e-9 ? row.map((weight, i) => (bones[i].locked ? weight : (wanted[i] * room) / asked)) : row
}
