/** Keeps weighted meshes right while bones move, come and go. */
import { InputError } from '../../errors'
import { apply, concat, IDENTITY, invert, type Matrix } from '../../math/affine'
import { subtract } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { clamp } from '../../math/scalar'
import { LIMITS } from '../../model/limits'
import { find, get, lineage } from '../../model/query'
import type { BoundBone, Id, Mesh, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { patchEach } from '../records'
import { pairsFor, storableOffsets, verticesOf } from './space'
import { rowsOf, storableWeights, sumOf, type Row } from './weight-table'

export const weightedMeshes = ({ parts }: Project): Mesh[] =>
  parts.filter((part) => part.type === 'mesh').filter(({ bones }) => bones.length > 0)

export function storableBind(bind: Matrix): Matrix {
  const [a, b, c, d, x, y] = bind.map(
    (value, i) => Number(clamp(value, -LIMITS.magnitude, LIMITS.magnitude).toFixed(i < 4 ? 8 : 5)) + 0,
  )
  return [a, b, c, d, x, y]
}

/** The binding by which a bone, as it is posed, gives a mesh this world matrix. */
export function bindingFor(posed: Posed, bone: Id, world: Matrix, locked = false): BoundBone {
  const toBone = invert(posed.world(bone))
  if (!toBone)
    throw new InputError(`A mesh cannot be bound to “${get(posed.project.bones, bone).name}” while its scale is 0.`)
  return { bone, bind: storableBind(concat(toBone, world)), locked }
}

/** The world matrix that one bone gives its mesh. */
export const heldBy = (posed: Posed, { bone, bind }: BoundBone): Matrix => concat(posed.world(bone), bind)

export const hasMoved = (now: Matrix, was: Matrix): boolean =>
  now.some((value, i) => Math.abs(value - was[i]) > (i < 4 ? 1e-5 : 1e-3))

/** Puts these of `now`'s meshes where they were in `before`, and then through a world transform. */
export function holdMeshes(
  before: Posed,
  now: Posed,
  meshes: readonly Mesh[],
  change: Matrix = IDENTITY,
): [Id, Partial<Mesh>][] {
  return meshes.flatMap((mesh): [Id, Partial<Mesh>][] => {
    const bones = mesh.bones.map((binding) => {
      const world = concat(change, heldBy(find(before.project.bones, binding.bone) ? before : now, binding))
      return hasMoved(heldBy(now, binding), world)
        ? { ...binding, ...bindingFor(now, binding.bone, world, binding.locked) }
        : binding
    })
    return bones.every((binding, i) => binding === mesh.bones[i]) ? [] : [[mesh.id, { bones }]]
  })
}

function blended(matrices: readonly Matrix[], row: Row): Matrix {
  const entry = (k: number): number => sumOf(row.map((weight, i) => weight * matrices[i][k]))
  return [entry(0), entry(1), entry(2), entry(3), entry(4), entry(5)]
}

/**
 * Gives each bone's weights to the binding at its place in `heirs`. Of several for one bone, that bone's own stays, and
 * the bend that was between them becomes a warp, so that no vertex moves.
 */
export function handOver(
  rest: Posed,
  mesh: Mesh,
  heirs: readonly BoundBone[],
): Pick<Mesh, 'bones' | 'weights' | 'warp'> {
  const own = (bone: Id): BoundBone | undefined =>
    heirs.find((heir, i) => heir.bone === bone && mesh.bones[i].bone === bone)
  const bones = heirs.filter((heir) => heir === (own(heir.bone) ?? heirs.find(({ bone }) => bone === heir.bone)))
  if (bones.length === heirs.length) return { bones, weights: mesh.weights, warp: mesh.warp }
  const places = heirs.map((heir) => bones.findIndex(({ bone }) => bone === heir.bone))
  const weights = mesh.weights.map((pairs) => pairs.map((value, i) => (i % 2 === 0 ? places[value] : value)))
  const [was, now] = [heirs, places.map((place) => bones[place])].map((list) =>
    list.map((binding) => heldBy(rest, binding)),
  )
  const rows = rowsOf(mesh)
  const shifts = pointsOf(verticesOf(rest.project, mesh)).map((vertex, i) => {
    const back = invert(blended(now, rows[i]))
    return subtract(back ? apply(back, apply(blended(was, rows[i]), vertex)) : vertex, vertex)
  })
  const warp = storableOffsets(pairsFor(shifts).map((shift, i) => shift + (mesh.warp[i] ?? 0)))
  return { bones, weights: storableWeights(rowsOf({ bones, weights }), bones), warp }
}

/** The weights of bones that are about to go pass to the nearest bone above them, or else to that of the mesh's slot. */
export function releaseBones(project: Project, gone: ReadonlySet<Id | null>): Project {
  const bereft = weightedMeshes(project).filter(
    ({ id, bones }) => !gone.has(id) && bones.some(({ bone }) => gone.has(bone)),
  )
  if (bereft.length === 0) return project
  const rest = new Posed(project)
  const changes = bereft.map((mesh) => {
    const heirs = mesh.bones.map((binding) => {
      const heir =
        lineage(project, binding.bone).find(({ id }) => !gone.has(id))?.id ?? get(project.slots, mesh.slot).bone
      return heir === binding.bone ? binding : bindingFor(rest, heir, heldBy(rest, binding))
    })
    return [mesh.id, handOver(rest, mesh, heirs)] as const
  })
  return patchEach(project, 'parts', changes)
}
