/** Which side of a mesh is in front, where it folds over itself. */
import type { Id, Project } from '../../model/types'
import { patch } from '../records'
import { getMesh } from './space'
import { rowsOf, storableWeights } from './weight-table'

/** Draws the triangles bone by bone, so that what a later bone holds lies wholly in front. */
export function layerTriangles(project: Project, id: Id): Project {
  const mesh = getMesh(project, id)
  const rows = rowsOf(mesh)
  if (rows.length === 0) return project
  const layered = Array.from({ length: mesh.triangles.length / 3 }, (_, i) => {
    const corners = mesh.triangles.slice(i * 3, i * 3 + 3)
    const holds = mesh.bones.map((_, bone) => corners.reduce((sum, vertex) => sum + rows[vertex][bone], 0))
    return { corners, layer: holds.indexOf(Math.max(...holds)) }
  })
  const triangles = layered.sort((a, b) => a.layer - b.layer).flatMap(({ corners }) => corners)
  return String(triangles) === String(mesh.triangles) ? project : patch(project, 'parts', id, { triangles })
}

/** Makes a bone the last of a mesh's, whose paint then covers that of the others. */
export function bringBoneToFront(project: Project, id: Id, bone: Id): Project {
  const mesh = getMesh(project, id)
  const at = mesh.bones.findIndex((binding) => binding.bone === bone)
  if (at < 0) return project
  const last = <T>(list: readonly T[]): T[] => [...list.toSpliced(at, 1), list[at]]
  const bones = last(mesh.bones)
  return layerTriangles(
    patch(project, 'parts', id, { bones, weights: storableWeights(rowsOf(mesh).map(last), bones) }),
    id,
  )
}
