/** BoundBone meshes to bones, with automatic weights. */
import { apply, concat, decompose, IDENTITY, invert } from '../../math/affine'
import { ORIGIN, type Point } from '../../math/point'
import { autoWeights } from '../../mesh/weights'
import { get, lineage } from '../../model/query'
import type { BoundBone, Id, Mesh, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { patch } from '../records'
import { bindingFor, heldBy, weightedMeshes } from './binds'
import { layerTriangles } from './layers'
import { getMesh, meshWorld, verticesOf } from './space'
import { rowsOf, sharedOut, storableWeights, sumOf, type Row } from './weight-table'

/** Where a bone lay in a mesh's space when they were bound. */
export function segmentOf({ bones }: Project, { bone, bind }: BoundBone): { from: Point; to: Point } {
  const toMesh = invert(bind) ?? IDENTITY
  return { from: apply(toMesh, ORIGIN), to: apply(toMesh, { x: get(bones, bone).length, y: 0 }) }
}

/** Automatic weights among the bones that pass a test. The others get none. */
function autoRows(
  project: Project,
  mesh: Mesh,
  bones: readonly BoundBone[],
  test: (binding: BoundBone) => boolean,
): Row[] {
  const among = bones.filter(test)
  const segments = among.map((binding) => segmentOf(project, binding))
  return autoWeights(verticesOf(project, mesh), mesh.triangles, segments).map((row) =>
    bones.map((binding) => row[among.indexOf(binding)] ?? 0),
  )
}

/** Works out anew the weights that are not locked: those of some vertices, or of all. */
export function weighAutomatically(project: Project, id: Id, vertices?: ReadonlySet<number>): Project {
  const mesh = getMesh(project, id)
  const { bones } = mesh
  if (bones.every(({ locked }) => locked)) return project
  const wanted = autoRows(project, mesh, bones, ({ locked }) => !locked)
  const rows = rowsOf(mesh).map((row, i) => (vertices && !vertices.has(i) ? row : sharedOut(row, wanted[i], bones)))
  return layerTriangles(patch(project, 'parts', id, { weights: storableWeights(rows, bones) }), id)
}

/** A bone joins a mesh as it lies beside the nearest bone above it that has the mesh, which may be bent by now. */
function newBinding(rest: Posed, mesh: Mesh, bone: Id): BoundBone {
  const relative = lineage(rest.project, bone)
    .map(({ id }) => mesh.bones.find((binding) => binding.bone === id))
    .find(Boolean)
  return bindingFor(rest, bone, relative ? heldBy(rest, relative) : meshWorld(rest, mesh))
}

/** Each new bone takes the weight that it would have automatically. The old ones keep their proportions. */
export function bindBones(project: Project, id: Id, ids: readonly Id[]): Project {
  const mesh = getMesh(project, id)
  const rest = new Posed(project)
  const added = [...new Set(ids)]
    .filter((bone) => !mesh.bones.some((binding) => binding.bone === bone))
    .map((bone) => newBinding(rest, mesh, bone))
  if (added.length === 0) return project
  const bones = [...mesh.bones, ...added]
  const old = rowsOf(mesh)
  const rows = autoRows(project, mesh, bones, () => true).map((auto, i) => {
    if (old.length === 0) return auto
    const taken = auto.slice(mesh.bones.length)
    const free = sumOf(old[i].filter((_, k) => !bones[k].locked))
    const kept = old[i].map((weight, k) => (bones[k].locked ? weight : weight * Math.max(1 - sumOf(taken), 0)))
    return [...kept, ...taken.map((weight) => weight * free)]
  })
  return layerTriangles(patch(project, 'parts', id, { bones, weights: storableWeights(rows, bones) }), id)
}

/** Leaves the mesh to its slot, lying as its first bone held it. */
export function unbindAll(project: Project, id: Id): Project {
  const mesh = getMesh(project, id)
  if (mesh.bones.length === 0) return project
  const rest = new Posed(project)
  const local = concat(invert(rest.slotWorld(mesh.slot)) ?? IDENTITY, meshWorld(rest, mesh))
  return patch(project, 'parts', id, { ...decompose(local, mesh), bones: [], weights: [] })
}

/** Its weights go to the other bones, as they would automatically; to locked ones only if all are. */
export function unbindBone(project: Project, id: Id, bone: Id): Project {
  const mesh = getMesh(project, id)
  const at = mesh.bones.findIndex((binding) => binding.bone === bone)
  if (at < 0) return project
  if (mesh.bones.length === 1) return unbindAll(project, id)
  const bones = mesh.bones.toSpliced(at, 1)
  const auto = autoRows(project, mesh, bones, ({ locked }) => !locked || bones.every((other) => other.locked))
  const rows = rowsOf(mesh).map((row, i) => row.toSpliced(at, 1).map((weight, k) => weight + row[at] * auto[i][k]))
  return patch(project, 'parts', id, { bones, weights: storableWeights(rows, bones) })
}

/** Shares the weights of a bone that was split, the first of `pieces`, out among them all. They share its lock too. */
export function spreadOverPieces(start: Project, pieces: readonly Id[]): Project {
  const rest = new Posed(start)
  return weightedMeshes(start).reduce((project, mesh) => {
    const at = mesh.bones.findIndex(({ bone }) => bone === pieces[0])
    if (at < 0 || pieces.length < 2) return project
    const added = pieces.slice(1).map((bone) => ({ ...newBinding(rest, mesh, bone), locked: mesh.bones[at].locked }))
    const bones = mesh.bones.toSpliced(at + 1, 0, ...added)
    const auto = autoRows(project, mesh, bones, ({ bone }) => pieces.includes(bone))
    const rows = rowsOf(mesh).map((row, i) =>
      row.toSpliced(at, 1, ...auto[i].slice(at, at + pieces.length).map((share) => share * row[at])),
    )
    return layerTriangles(patch(project, 'parts', mesh.id, { bones, weights: storableWeights(rows, bones) }), mesh.id)
  }, start)
}
