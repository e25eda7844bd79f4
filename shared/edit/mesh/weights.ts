/** Changing weights by hand. Locked weights never change, and each vertex's still sum to 1. */
import { distanceToSegment } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { clamp } from '../../math/scalar'
import type { Id, Mesh, Project } from '../../model/types'
import { patch } from '../records'
import { segmentOf } from './bind'
import { getMesh, verticesOf } from './space'
import { rowsOf, sharedOut, storableWeights, sumOf, type Row } from './weight-table'

const SMOOTHING_PASSES = 3

function withRows(project: Project, mesh: Mesh, rows: readonly Row[], bones = mesh.bones): Project {
  const weights = storableWeights(rows, bones)
  const isSame = bones === mesh.bones && weights.every((pairs, i) => String(pairs) === String(mesh.weights[i]))
  return isSame ? project : patch(project, 'parts', mesh.id, { bones, weights })
}

/**
 * Gives one bone new weights. The other bones of a vertex make up the difference in proportion; where there is no
 * other, the nearest does.
 */
export function changeWeights(
  project: Project,
  id: Id,
  bone: Id,
  change: (weight: number, vertex: number) => number,
): Project {
  const mesh = getMesh(project, id)
  const { bones } = mesh
  const at = bones.findIndex((binding) => binding.bone === bone)
  const others = bones.flatMap(({ locked }, i) => (locked || i === at ? [] : i))
  if (at < 0 || bones[at].locked || others.length === 0) return project
  const vertices = pointsOf(verticesOf(project, mesh))
  const segments = bones.map((binding) => segmentOf(project, binding))
  const rows = rowsOf(mesh).map((row, vertex) => {
    const theirs = sumOf(others.map((i) => row[i]))
    const weight = clamp(change(row[at], vertex), 0, row[at] + theirs)
    if (weight === row[at]) return row
    const gap = (i: number): number => distanceToSegment(vertices[vertex], segments[i].from, segments[i].to)
    const nearest = others.reduce((best, i) => (gap(i) < gap(best) ? i : best))
    const shareOf = (i: number): number => (theirs > 0 ? row[i] / theirs : Number(i === nearest))
    return row.map((old, i) => (i === at ? weight : bones[i].locked ? old : shareOf(i) * (row[at] + theirs - weight)))
  })
  return withRows(project, mesh, rows)
}

function neighboursOf({ points, triangles }: Mesh): number[][] {
  const sets = Array.from({ length: points.length / 2 }, (_, vertex) => new Set([vertex]))
  triangles.forEach((vertex, i) => {
    for (const other of triangles.slice(i - (i % 3), i - (i % 3) + 3)) sets[vertex].add(other)
  })
  return sets.map((set) => [...set])
}

/** Takes each vertex's weights a share of the way, from 0 to 1, to the mean of those around it. */
export function smoothWeights(project: Project, id: Id, amountOf: (vertex: number) => number): Project {
  const mesh = getMesh(project, id)
  const neighbours = neighboursOf(mesh)
  let rows: readonly Row[] = rowsOf(mesh)
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    const before = rows
    rows = before.map((row, vertex) => {
      const [around, amount] = [neighbours[vertex], amountOf(vertex)]
      if (amount === 0) return row
      const means = row.map((_, i) => sumOf(around.map((other) => before[other][i])) / around.length)
      return sharedOut(
        row,
        row.map((weight, i) => weight + (means[i] - weight) * amount),
        mesh.bones,
      )
    })
  }
  return withRows(project, mesh, rows)
}

export interface Pruning {
  /** Smaller weights go. */
  readonly least: number
  /** The bones that one vertex may have. */
  readonly most: number
}

/** Drops small weights, and then the bones that have none left. */
export function pruneWeights(project: Project, id: Id, { least, most }: Pruning): Project {
  const mesh = getMesh(project, id)
  const rows = rowsOf(mesh).map((row) => {
    const free = row.flatMap((_, i) => (mesh.bones[i].locked ? [] : i)).sort((a, b) => row[b] - row[a])
    const held = row.filter((weight, i) => weight > 0 && mesh.bones[i].locked).length
    const kept = free.filter((i, rank) => rank === 0 || (rank + held < most && row[i] >= least))
    return sharedOut(
      row,
      row.map((weight, i) => (kept.includes(i) ? weight : 0)),
      mesh.bones,
    )
  })
  const isUsed = mesh.bones.map(({ locked }, i) => locked || rows.some((row) => row[i] > 0))
  if (isUsed.every(Boolean)) return withRows(project, mesh, rows)
  const used = <T>(list: readonly T[]): T[] => list.filter((_, i) => isUsed[i])
  return withRows(project, mesh, rows.map(used), used(mesh.bones))
}

export function lockWeights(project: Project, id: Id, bone: Id, locked: boolean): Project {
  const bones = getMesh(project, id).bones.map((binding) => (binding.bone === bone ? { ...binding, locked } : binding))
  return patch(project, 'parts', id, { bones })
}
