/** Keeps weighted meshes right while bones move, come and go. */
import { InputError } from '../../errors'
import { concat, IDENTITY, invert, type Matrix } from '../../math/affine'
import { find, get, lineage } from '../../model/query'
import type { Binding, Id, Mesh, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { patchEach } from '../records'
import { rowsOf, storableWeights } from './weight-table'

export const weightedMeshes = ({ parts }: Project): Mesh[] =>
  parts.filter((part) => part.type === 'mesh').filter(({ bones }) => bones.length > 0)

/** The binding by which a bone, as it is posed, gives a mesh this world matrix. */
export function bindingFor(posed: Posed, bone: Id, world: Matrix, locked = false): Binding {
  const toBone = invert(posed.world(bone))
  if (!toBone)
    throw new InputError(`A mesh cannot be bound to “${get(posed.project.bones, bone).name}” while its scale is 0.`)
  const [a, b, c, d, x, y] = concat(toBone, world).map((value, i) => Number(value.toFixed(i < 4 ? 8 : 5)) + 0)
  return { bone, bind: [a, b, c, d, x, y], locked }
}

/** The world matrix that one bone gives its mesh. */
export const heldBy = (posed: Posed, { bone, bind }: Binding): Matrix => concat(posed.world(bone), bind)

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
      return hasMoved(heldBy(now, binding), world) ? bindingFor(now, binding.bone, world, binding.locked) : binding
    })
    return bones.every((binding, i) => binding === mesh.bones[i]) ? [] : [[mesh.id, { bones }]]
  })
}

/** Gives each bone's weights to the binding at its place in `heirs`. Of several for one bone, that bone's own stays. */
export function handOver(mesh: Mesh, heirs: readonly Binding[]): Pick<Mesh, 'bones' | 'weights'> {
  const own = (bone: Id): Binding | undefined =>
    heirs.find((heir, i) => heir.bone === bone && mesh.bones[i].bone === bone)
  const bones = heirs.filter((heir) => heir === (own(heir.bone) ?? heirs.find(({ bone }) => bone === heir.bone)))
  if (bones.length === heirs.length) return { bones, weights: mesh.weights }
  const places = heirs.map((heir) => bones.findIndex(({ bone }) => bone === heir.bone))
  const weights = mesh.weights.map((pairs) => pairs.map((value, i) => (i % 2 === 0 ? places[value] : value)))
  return { bones, weights: storableWeights(rowsOf({ bones, weights }), bones) }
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
    return [mesh.id, handOver(mesh, heirs)] as const
  })
  return patchEach(project, 'parts', changes)
}
