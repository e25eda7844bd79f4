import { blenderFor } from './blend-modes'
import type { Item } from './items'
import { overlap, paint, sticksOut, type Paint } from './paint'
import { applyMask, blankPatch, boxAround, trim } from './patch'
import { REASONS } from './reasons'
import type { Budget, SourceGroup } from './source'

/** What a layer or a merged group draws, with what its groups do to it worked in. */
export interface Piece extends Paint {
  readonly item: Item
  readonly visible: boolean
}

export interface Context {
  readonly budget: Budget
  /** Whether the pieces are about to be flattened, so that groups can be drawn exactly. */
  readonly merging: boolean
  warn(item: Item, reason: string): void
}

const isVisible = (piece: Piece): boolean => piece.visible
const isShown = ({ node, tags }: Item): boolean => node.visible || (node.kind === 'group' && tags.has('skin'))

/** The pieces of a list of sibling layers and groups, back to front. */
export function piecesOf(siblings: readonly Item[], context: Context): Piece[] {
  const items = siblings.filter((item) => !item.isPivot)
  const pieces: Piece[] = []
  let base: Piece[] | null = null
  for (const [index, item] of items.entries()) {
    const under = item.node.clip === 'stack' && index > 0 ? pieces : item.node.clip ? base : null
    if (under) {
      clip(item, under, context)
    } else {
      const skipped = item.tags.has('ignore') || (context.merging && !item.node.visible)
      base = skipped ? [] : resolve(item, context, Boolean(items.at(index + 1)?.node.clip))
      pieces.push(...base)
      // Layers clipped to an adjustment have no shape to be clipped to.
      if (item.node.kind === 'omission' && item.node.visible && !skipped) base = null
    }
  }
  return pieces
}

/** Painting on each piece gives what painting on their flattened picture would, and they stay apart to be rigged. */
function clip(item: Item, under: readonly Piece[], context: Context): void {
  if (!item.node.visible || item.tags.has('ignore') || under.length === 0) return
  for (const piece of resolve(item, { ...context, merging: true }, true)) {
    if (!blenderFor(piece.blend)) context.warn(item, REASONS.blendMode(piece.blend, 'normal'))
    if (under.length > 1 && under.some(({ blend }) => blend !== 'normal')) context.warn(item, REASONS.clippedToBlending)
    for (const target of under) paint(target.patch, piece, true)
  }
}

/** `whole` is for an item that is clipped or clipped to, and so acts as one picture. */
function resolve(item: Item, context: Context, whole: boolean): Piece[] {
  const { node } = item
  let pieces: Piece[] = []
  if (node.kind === 'group') pieces = groupPieces(item, node, context, whole)
  if (node.kind === 'layer') {
    const patch = node.read()
    if (patch) pieces = [{ item, patch, opacity: 1, blend: 'normal', visible: true }]
  }
  const mask = pieces.length > 0 && node.readMask?.()
  pieces = pieces.flatMap((piece) => {
    if (mask) applyMask(piece.patch, mask)
    const patch = trim(piece.patch)
    const blend = piece.blend === 'normal' ? node.blend : piece.blend
    const visible = piece.visible && isShown(item)
    return patch ? [{ item: piece.item, patch, opacity: piece.opacity * node.opacity, blend, visible }] : []
  })
  if (pieces.length > 0 || (node.kind === 'omission' && node.visible)) {
    for (const problem of node.problems) context.warn(item, problem)
  }
  return pieces
}

function groupPieces(item: Item, group: SourceGroup, context: Context, whole: boolean): Piece[] {
  const merging = context.merging || item.tags.has('merge')
  const pieces = piecesOf(item.children, { ...context, merging })
  const shown = pieces.filter(isVisible)
  const isolated = group.isolated || whole
  const flattened = context.merging ? isolated || group.opacity < 1 || Boolean(group.readMask) : merging
  // Flattening cuts layers off from the background, and keeping them apart lets them reach it.
  if (flattened !== isolated) {
    const reason = flattened ? REASONS.mergedBlending : REASONS.isolatedBlending
    for (const [index, piece] of shown.entries()) {
      if (piece.blend !== 'normal' && sticksOut(piece.patch, shown.slice(0, index))) context.warn(piece.item, reason)
    }
  }
  if (flattened) return flatten(item, shown, context)
  if ((group.opacity < 1 || group.blend !== 'normal') && overlap(shown.map(({ patch }) => patch))) {
    context.warn(item, group.opacity < 1 ? REASONS.groupOpacity : REASONS.groupBlend)
  }
  return pieces
}

function flatten(item: Item, pieces: readonly Piece[], context: Context): Piece[] {
  if (pieces.length === 0) return []
  const box = boxAround(pieces.map(({ patch }) => patch))
  context.budget.addPixels(box.right - box.left, box.bottom - box.top)
  const patch = blankPatch(box)
  for (const piece of pieces) {
    if (!blenderFor(piece.blend)) context.warn(piece.item, REASONS.blendMode(piece.blend, 'normal'))
    paint(patch, piece)
  }
  return [{ item, patch, opacity: 1, blend: 'normal', visible: true }]
}
