import { compose } from '../../math/affine'
import { floats, floatsOf } from '../../math/floats'
import { pointsOf } from '../../math/polygon'
import { groupBy } from '../../model/query'
import type { Id, Mesh } from '../../model/types'
import { indexIn } from '../channels'
import type { Indexes } from './animation'
import type { Geometry, Rig, RigMesh, RigPart } from '../rig'
import type { SourcePart } from './source'

type Batched = Pick<RigMesh, 'batches' | 'members' | 'weights'>

/** Whether a kind of part may be deformed and bound to bones. The vertices of any other move as one. */
export const BENDS: Record<SourcePart['type'], boolean> = { sprite: false, mesh: true, polygon: false, point: false }

const known = new WeakMap<Mesh['weights'], Batched>()

function batched(rows: Mesh['weights']): Batched {
  let result = known.get(rows)
  if (result) return result
  const shares = rows.flatMap((pairs, vertex) => {
    const pulls = pointsOf(pairs).sort((a, b) => a.x - b.x)
    const sum = pulls.reduce((total, { y }) => total + y, 0)
    return pulls.flatMap((first, i) => {
      const second = pulls.at(i + 1) ?? { x: first.x, y: 0 }
      return i % 2 === 0
        ? { batch: [first.x * 6, second.x * 6, Math.min(i, 1)], vertex, weights: [first.y / sum, second.y / sum] }
        : []
    })
  })
  const groups = [...groupBy(shares, ({ batch }) => batch.join()).values()].sort(([a], [b]) => a.batch[2] - b.batch[2])
  let end = 0
  result = {
    batches: groups.flatMap((group) => [...group[0].batch, (end += group.length)]),
    members: groups.flat().map(({ vertex }) => vertex * 2),
    weights: floatsOf(groups.flat().flatMap(({ weights }) => weights)),
  }
  known.set(rows, result)
  return result
}

export function compileParts(
  source: readonly SourcePart[],
  geometries: readonly Geometry[],
  boneIndex: ReadonlyMap<Id, number>,
  { slotIndex, channelIndex }: Pick<Indexes, 'slotIndex' | 'channelIndex'>,
): Pick<Rig, 'parts' | 'vertices' | 'families'> {
  const vertices = floats(geometries.reduce((sum, { positions }) => sum + positions.length, 0))
  let end = 0

  function meshOf(part: SourcePart): RigMesh {
    const { bones: bound = [], weights = [] } = part
    const bones = bound.map(({ bone }) => indexIn(boneIndex, bone))
    const matrices = bones.length > 0 ? bound.map(({ bind }) => bind) : [compose(part)]
    return {
      deform: channelIndex.get(part.id) ?? -1,
      bones,
      binds: floatsOf(matrices.flat()),
      ...batched(weights),
    }
  }

  const parts = source.map((part, index): RigPart => {
    const { id, name, skin, type } = part
    const { image, positions, uvs, triangles } = geometries[index]
    const start = end
    end += positions.length
    if (BENDS[type]) for (let i = 0; i < positions.length; i++) vertices[start + i] = positions[i]
    else {
      const [a, b, c, d, x, y] = compose(part)
      for (let i = 0; i < positions.length; i += 2) {
        vertices[start + i] = a * positions[i] + c * positions[i + 1] + x
        vertices[start + i + 1] = b * positions[i] + d * positions[i + 1] + y
      }
    }
    const mesh = BENDS[type] ? meshOf(part) : null
    return { id, name, slot: indexIn(slotIndex, part.slot), skin, type, image, start, end, uvs, triangles, mesh }
  })
  const names = parts.map(({ slot, name }) => `${slot} ${name}`)
  const places = new Map(names.map((name, i) => [name, i]))
  return { parts, vertices, families: new Int32Array(names.map((name) => indexIn(places, name))) }
}
