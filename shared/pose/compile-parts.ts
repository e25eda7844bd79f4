import { compose } from '../math/affine'
import type { Id, Mesh, Part } from '../model/types'
import { indexIn } from './channels'
import type { Indexes } from './compile-animation'
import type { Geometry, Rig, RigMesh, RigPart } from './rig'

type Influences = Pick<RigMesh, 'starts' | 'influences' | 'weights'>

const known = new WeakMap<Mesh['weights'], Influences>()

function influencesOf(rows: Mesh['weights']): Influences {
  let result = known.get(rows)
  if (result) return result
  const [starts, influences, weights] = [[0], [] as number[], [] as number[]]
  for (const pairs of rows) {
    const sum = pairs.reduce((total, value, i) => total + value * (i % 2), 0)
    pairs.forEach((value, i) => (i % 2 === 0 ? influences.push(value * 6) : weights.push(value / sum)))
    starts.push(weights.length)
  }
  result = {
    starts: new Int32Array(starts),
    influences: new Int32Array(influences),
    weights: new Float64Array(weights),
  }
  known.set(rows, result)
  return result
}

export function compileParts(
  source: readonly Part[],
  geometries: readonly Geometry[],
  boneIndex: ReadonlyMap<Id, number>,
  { slotIndex, channelIndex }: Pick<Indexes, 'slotIndex' | 'channelIndex'>,
): Pick<Rig, 'parts' | 'vertices'> {
  const vertices = new Float64Array(geometries.reduce((sum, { positions }) => sum + positions.length, 0))
  let end = 0

  function meshOf(part: Mesh): RigMesh {
    const bones = new Int32Array(part.bones.map(({ bone }) => indexIn(boneIndex, bone)))
    const binds = new Float64Array(bones.length > 0 ? part.bones.flatMap(({ bind }) => bind) : compose(part))
    return { deform: channelIndex.get(part.id) ?? -1, bones, binds, ...influencesOf(part.weights) }
  }

  const parts = source.map((part, index): RigPart => {
    const { id, name, skin, type } = part
    const { image, positions, uvs, triangles } = geometries[index]
    const start = end
    end += positions.length
    if (type === 'mesh') vertices.set(positions, start)
    else {
      const [a, b, c, d, x, y] = compose(part)
      for (let i = 0; i < positions.length; i += 2) {
        vertices[start + i] = a * positions[i] + c * positions[i + 1] + x
        vertices[start + i + 1] = b * positions[i] + d * positions[i + 1] + y
      }
    }
    const mesh = part.type === 'mesh' ? meshOf(part) : null
    return { id, name, slot: indexIn(slotIndex, part.slot), skin, type, image, start, end, uvs, triangles, mesh }
  })
  return { parts, vertices }
}
