/** Parts as displays. */
import { InputError } from '../../../errors'
import { decompose, IDENTITY, invert } from '../../../math/affine'
import { pointsOf } from '../../../math/polygon'
import { PART_DEFAULTS } from '../../../model/defaults'
import type { Id } from '../../../model/types'
import type { Baked, BakedMesh } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { placingOf, uvsWithin } from '../../bake/parts'
import { framer } from './atlas'
import type { Display, DisplayLists } from './display-lists'
import { pairsOf, transformOf, unlessEmpty } from './fields'

/** The file has where each bone lay in the mesh's space, which is the inverse of its bind. */
function weightsOf({ name, bones, weights }: BakedMesh, boneIndex: ReadonlyMap<Id, number>): object {
  const indices = bones.map(({ bone }) => boneIndex.get(bone) as number)
  const bonePose = bones.flatMap(({ bind }, place) => {
    const pose = invert(bind)
    if (!pose) throw new InputError(`the mesh "${name}" was bound while it had no size; bind its bones again`)
    const [a, b, c, d, x, y] = pose
    return [indices[place], ...[a, -b, -c, d].map((value) => rounded(value, 8)), ...pairsOf([x, y])]
  })
  return {
    weights: weights.flatMap((pairs) => [
      pairs.length / 2,
      ...pointsOf(pairs).flatMap(({ x: place, y: weight }) => [indices[place], rounded(weight, 6)]),
    ]),
    slotPose: IDENTITY,
    bonePose,
  }
}

function meshOf(mesh: BakedMesh, boneIndex: ReadonlyMap<Id, number>): object {
  const { region, positions, triangles, outline, edges, bones } = mesh
  return {
    width: region.kept[2],
    height: region.kept[3],
    vertices: pairsOf(positions),
    uvs: uvsWithin(mesh, region.kept).map((share) => rounded(share, 6)),
    triangles,
    ...(bones.length > 0 && weightsOf(mesh, boneIndex)),
    edges: outline.flatMap((loop) => loop.flatMap((vertex, i) => [vertex, loop[(i + 1) % loop.length]])),
    userEdges: unlessEmpty(edges),
  }
}

/** The runtime misses hits on a polygon that lies to the right of its origin or below it, so a corner is the origin. */
function polygonOf(positions: readonly number[]): object {
  const [x, y] = positions
  return {
    transform: transformOf({ ...PART_DEFAULTS, x, y }),
    vertices: pairsOf(positions.map((value, i) => value - positions[i % 2])),
  }
}

export function skinsOf(baked: Baked, { bySkin }: DisplayLists): object[] {
  const boneIndex = new Map(baked.bones.map(({ id }, i) => [id, i]))
  const frameOf = framer(baked)

  function displayOf({ name, part }: Display): object {
    switch (part.type) {
      case 'sprite': {
        const transform = transformOf(decompose(placingOf(part, frameOf(part.region)), PART_DEFAULTS))
        return { name, path: part.region.name, transform }
      }
      case 'mesh':
        return { type: 'mesh', name, path: part.region.name, ...meshOf(part, boneIndex) }
      // Points become bones, and are in no list.
      case 'point':
      case 'polygon':
        return { type: 'boundingBox', subType: 'polygon', name, ...polygonOf(part.positions) }
    }
  }

  return bySkin.map(({ name, slots }) => ({
    name,
    slot: slots.map((slot) => ({ name: slot.name, display: slot.displays.map((shown) => shown && displayOf(shown)) })),
  }))
}
