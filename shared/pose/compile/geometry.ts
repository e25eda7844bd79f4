/** Where a part's vertices lie, and what of its image they show. */
import { get } from '../../model/query'
import type { Image, Mesh, Part } from '../../model/types'
import type { Geometry } from '../rig'

// A sprite's corners, counter-clockwise from the bottom left.
const SPRITE = { uvs: new Float32Array([0, 1, 1, 1, 1, 0, 0, 0]), triangles: new Uint16Array([0, 1, 2, 0, 2, 3]) }
const NOT_DRAWN = { image: null, uvs: new Float32Array(), triangles: new Uint16Array() }

/** Where a mesh's vertices lie in its own space, before any deform key. */
export function positionsOf({ points, warp }: Mesh, { movedX, movedY }: Image): number[] {
  return points.map((value, i) => value + (warp[i] ?? 0) + (i % 2 === 0 ? movedX : movedY))
}

const meshes = new WeakMap<Mesh, { image: Image; geometry: Geometry }>()

function meshGeometry(mesh: Mesh, image: Image): Geometry {
  const known = meshes.get(mesh)
  if (known?.image === image) return known.geometry
  const { x, y, movedX, movedY, width, height, scale } = image
  const uvs = mesh.points.map((value, i) =>
    i % 2 === 0 ? 0.5 + (value + movedX - x) / (width * scale) : 0.5 - (value + movedY - y) / (height * scale),
  )
  const geometry = {
    image: image.id,
    positions: positionsOf(mesh, image),
    uvs: new Float32Array(uvs),
    triangles: new Uint16Array(mesh.triangles),
  }
  meshes.set(mesh, { image, geometry })
  return geometry
}

function spriteGeometry(image: Image): Geometry {
  const { x, y, width, height, scale } = image
  const [halfX, halfY] = [(width * scale) / 2, (height * scale) / 2]
  return {
    ...SPRITE,
    image: image.id,
    positions: [x - halfX, y - halfY, x + halfX, y - halfY, x + halfX, y + halfY, x - halfX, y + halfY],
  }
}

export function geometryOf(part: Part, images: readonly Image[]): Geometry {
  switch (part.type) {
    case 'sprite':
      return spriteGeometry(get(images, part.image))
    case 'mesh':
      return meshGeometry(part, get(images, part.image))
    case 'polygon':
      return { ...NOT_DRAWN, positions: part.points }
    case 'point':
      return { ...NOT_DRAWN, positions: [0, 0, 1, 0] }
  }
}
