/** The geometry of meshes and bounding boxes. */
import { mapOffsets, pairsFor } from '../../../edit/mesh/space'
import { InputError } from '../../../errors'
import { apply, compose, concat, IDENTITY, invert } from '../../../math/affine'
import { pointsOf } from '../../../math/polygon'
import type { Image } from '../../../model/types'
import { convertMesh, type ConvertedMesh, type ForeignMesh } from '../../import/mesh'
import type { Deformable, FoundArt, Instance } from './context'
import type { DragonDisplay } from './schema'
import { matrixOf, pairsOf, transformOf } from './space'

/** A bone's number, and then its world matrix when it was bound. */
const POSE_SIZE = 7

function bindingOf(
  { boneList }: Instance,
  { vertices, weights, slotPose, bonePose }: DragonDisplay,
): Pick<ForeignMesh, 'bones' | 'weights'> {
  if (slotPose.length < 6 || bonePose.length === 0 || bonePose.length % POSE_SIZE !== 0)
    throw new InputError('it has weights, but not the pose that it was bound in')
  const places = new Map<number, number>()
  const bones = Array.from({ length: bonePose.length / POSE_SIZE }, (_, place) => {
    const [number, ...world] = bonePose.slice(place * POSE_SIZE, (place + 1) * POSE_SIZE)
    if (!boneList[number]) throw new InputError(`it is bound to a bone number ${number} that is not there`)
    if (!places.has(number)) places.set(number, place)
    return { bone: boneList[number].id, bind: concat(invert(matrixOf(world)) ?? IDENTITY, matrixOf(slotPose)) }
  })
  let at = 0
  const rows = pointsOf(vertices).map(() => {
    const count = weights[at++]
    if (!(Number.isInteger(count) && count >= 0 && at + count * 2 <= weights.length))
      throw new InputError('its weights are cut short')
    return pointsOf(weights.slice(at, (at += count * 2))).flatMap(({ x: number, y: weight }) => {
      const place = places.get(number)
      if (place === undefined)
        throw new InputError(`it has weights for a bone number ${number} that it is not bound to`)
      return [place, weight]
    })
  })
  return { bones, weights: rows }
}

/** `shape` has the geometry: it is the display itself, or the mesh that that shares. */
export function meshOf(
  instance: Instance,
  display: DragonDisplay,
  shape: DragonDisplay,
  { image, art }: { image: Image; art?: FoundArt },
): { fields: ConvertedMesh['fields']; valueFor: Deformable['valueFor'] } {
  const { vertices, triangles, userEdges: edges } = shape
  const isWeighted = shape.weights.length > 0
  const placing = isWeighted ? IDENTITY : compose(transformOf(display.transform))
  const positions = pairsFor(pointsOf(pairsOf(vertices)).map((point) => apply(placing, point)))
  const [left, top, width, height] = art?.packed ?? [0, 0, image.width, image.height]
  const uvs = shape.uvs.map((uv, i) =>
    i % 2 === 0 ? (left + uv * width) / image.width : (top + uv * height) / image.height,
  )
  const binding = isWeighted ? bindingOf(instance, shape) : {}
  const { fields, deform } = convertMesh({ uvs, triangles, positions, edges, ...binding }, image)
  return {
    fields,
    valueFor: (offset, values) =>
      values.length === 0 ? [] : deform(mapOffsets(pairsOf(positions.map((_, i) => values[i - offset] ?? 0)), placing)),
  }
}

const ELLIPSE_CORNERS = 24

/** x, y pairs, before the display's transform. None for a kind that is not known. */
export function cornersOf({ subType, width, height, vertices }: DragonDisplay): number[] {
  const [x, y] = [width / 2, height / 2]
  if (subType === 'rectangle') return [-x, -y, x, -y, x, y, -x, y]
  if (subType === 'polygon') return pairsOf(vertices.slice(0, vertices.length - (vertices.length % 2)))
  if (subType !== 'ellipse') return []
  const angles = Array.from({ length: ELLIPSE_CORNERS }, (_, i) => (2 * Math.PI * i) / ELLIPSE_CORNERS)
  return angles.flatMap((angle) => [x * Math.cos(angle), y * Math.sin(angle)])
}
