import { compose } from '../math/affine'
import { get, imageIdOf } from '../model/query'
import type { Id, Image, Mesh, Part, Project } from '../model/types'
import { indexIn } from './channels'
import type { Indexes } from './compile-animation'
import type { Rig, RigMesh, RigPart } from './rig'

// A sprite's corners, counter-clockwise from the bottom left.
const SPRITE = { uvs: new Float32Array([0, 1, 1, 1, 1, 0, 0, 0]), triangles: new Uint16Array([0, 1, 2, 0, 2, 3]) }
const NOT_DRAWN = { uvs: new Float32Array(), triangles: new Uint16Array() }

/** Where a mesh's vertices lie in its own space, before any deform key. */
export function positionsOf({ points, warp }: Mesh, { movedX, movedY }: Image): number[] {
  return points.map((value, i) => value + (warp[i] ?? 0) + (i % 2 === 0 ? movedX : movedY))
}

interface Baked extends Pick<RigPart, 'uvs' | 'triangles'>, Pick<RigMesh, 'starts' | 'influences' | 'weights'> {
  readonly image: Image
  readonly positions: readonly number[]
}

const baked = new WeakMap<Mesh, Baked>()

/** What does not depend on the rest of the rig. It is kept, so that a view knows an unchanged mesh by its arrays. */
function bake(mesh: Mesh, image: Image): Baked {
  const known = baked.get(mesh)
  if (known?.image === image) return known
  const { x, y, movedX, movedY, width, height, scale } = image
  const uvs = mesh.points.map((value, i) =>
    i % 2 === 0 ? 0.5 + (value + movedX - x) / (width * scale) : 0.5 - (value + movedY - y) / (height * scale),
  )
  const [starts, influences, weights] = [[0], [] as number[], [] as number[]]
  for (const pairs of mesh.weights) {
    const sum = pairs.reduce((total, value, i) => total + value * (i % 2), 0)
    pairs.forEach((value, i) => (i % 2 === 0 ? influences.push(value) : weights.push(value / sum)))
    starts.push(weights.length)
  }
  const result = {
    image,
    positions: positionsOf(mesh, image),
    uvs: new Float32Array(uvs),
    triangles: new Uint16Array(mesh.triangles),
    starts: new Int32Array(starts),
    influences: new Int32Array(influences),
    weights: new Float64Array(weights),
  }
  baked.set(mesh, result)
  return result
}

/** In the part's own space. */
function pointsOf(part: Exclude<Part, Mesh>, images: readonly Image[]): readonly number[] {
  if (part.type === 'polygon') return part.points
  if (part.type === 'point') return [0, 0, 1, 0]
  const { x, y, width, height, scale } = get(images, part.image)
  const [halfX, halfY] = [(width * scale) / 2, (height * scale) / 2]
  return [x - halfX, y - halfY, x + halfX, y - halfY, x + halfX, y + halfY, x - halfX, y + halfY]
}

export function compileParts(
  project: Project,
  boneIndex: ReadonlyMap<Id, number>,
  { slotIndex, channelIndex }: Pick<Indexes, 'slotIndex' | 'channelIndex'>,
): Pick<Rig, 'parts' | 'vertices'> {
  const vertices: number[] = []

  function addMesh(part: Mesh): Pick<RigPart, 'uvs' | 'triangles' | 'mesh'> {
    const { positions, uvs, triangles, starts, influences, weights } = bake(part, get(project.images, part.image))
    for (const value of positions) vertices.push(value)
    const bones = new Int32Array(part.bones.map(({ bone }) => indexIn(boneIndex, bone)))
    const binds = new Float64Array(bones.length > 0 ? part.bones.flatMap(({ bind }) => bind) : compose(part))
    return {
      uvs,
      triangles,
      mesh: { deform: channelIndex.get(part.id) ?? -1, bones, binds, starts, influences, weights },
    }
  }

  function addRigid(part: Exclude<Part, Mesh>): Pick<RigPart, 'uvs' | 'triangles' | 'mesh'> {
    const [a, b, c, d, x, y] = compose(part)
    const points = pointsOf(part, project.images)
    for (let i = 0; i < points.length; i += 2) {
      vertices.push(a * points[i] + c * points[i + 1] + x, b * points[i] + d * points[i + 1] + y)
    }
    return { ...(part.type === 'sprite' ? SPRITE : NOT_DRAWN), mesh: null }
  }

  const parts = project.parts.map((part): RigPart => {
    const { id, name, skin, type } = part
    const start = vertices.length
    const { uvs, triangles, mesh } = part.type === 'mesh' ? addMesh(part) : addRigid(part)
    const slot = indexIn(slotIndex, part.slot)
    return { id, name, slot, skin, type, image: imageIdOf(part), start, end: vertices.length, uvs, triangles, mesh }
  })
  return { parts, vertices: new Float64Array(vertices) }
}
