import type { ArtLayer, ArtWarning, LayeredArt } from '../types'
import { stageMode } from './blend-modes'
import { arrange } from './bones'
import { nameItems, type Item } from './items'
import { touch } from './paint'
import { piecesOf } from './pieces'
import { REASONS } from './reasons'
import { Budget, type SourceDocument, type SourceNode } from './source'

function countIds(nodes: readonly SourceNode[], counts = new Map<string | null, number>()): Map<string | null, number> {
  for (const node of nodes) {
    counts.set(node.id, (counts.get(node.id) ?? 0) + 1)
    if (node.kind === 'group') countIds(node.children, counts)
  }
  return counts
}

/** Turns a paint program's tree of layers into parts and bones. */
export function layOut({ width, height, nodes }: SourceDocument): LayeredArt {
  const warnings = new Map<string, ArtWarning>()
  const warn = ({ path }: Item, reason: string): void => {
    warnings.set(`${path}\n${reason}`, { layer: path, reason })
  }
  const items = nameItems(nodes)
  const pieces = piecesOf(items, { budget: new Budget(), merging: false, warn })
  const { bones, places } = arrange(items, new Map(pieces.map(({ item, patch }) => [item, patch])))
  const idCounts = countIds(nodes)
  const layers = pieces.map(({ item, patch, opacity, visible, blend: mode }, index): ArtLayer => {
    const { blend, exact } = stageMode(mode)
    if (!exact) warn(item, REASONS.blendMode(mode, blend))
    else if (blend !== 'normal' && !pieces.slice(0, index).some((under) => touch(patch, under.patch))) {
      warn(item, REASONS.nothingUnder)
    }
    const id = idCounts.get(item.node.id) === 1 ? item.node.id : null
    const place = places.get(item) ?? { bone: null, skin: null }
    const { path, plainPath, name } = item
    return { id, path, ...(plainPath !== path && { plainPath }), name, ...patch, opacity, visible, blend, ...place }
  })
  return { kind: 'layered', width, height, bones, layers, warnings: [...warnings.values()] }
}
