/** How much speaks for a layer of a file being one that an image showed before the file was saved. */
import { fileNameOf, folderOf } from '../model/paths'
import { groupBy } from '../model/query'
import type { Image, LayerSource, PixelRect } from '../model/types'
import type { Picture } from './catalog'
import { SAME_PLACE } from './lookalikes'
import { isLostLayer, withoutLostMark } from './lost'
import type { Candidate } from './pair-up'
import { liesOn, overlapOf, rectOf } from './rects'
import { canvasOf } from './resize'

/** A layer as it was last seen. */
export type OldLayer = Pick<Image, 'path' | 'width' | 'height' | 'hash'> & { readonly layer: LayerSource }

export interface NewLayer extends OldLayer {
  readonly picture: Picture
  /** Its path as the artist wrote it, without the numbers that Sinew gives repeated names. */
  readonly plainPath: string
}

export type Settled = ReadonlyMap<OldLayer, NewLayer>

/** `sure` needs no question, `guess` is taken and the artist is asked, and `hint` is only suggested. */
export type Certainty = 'sure' | 'guess' | 'hint'

export interface Evidence extends Candidate<OldLayer, NewLayer> {
  readonly certainty: Certainty
}

/**
 * A name outweighs pixels, so that a repainted layer is not lost to a copy that was kept of it. A place in the stack
 * only decides between layers that are otherwise alike.
 */
const WEIGHT = { pixels: 4, name: 6, ownNumber: 1, place: 3, group: 0.6, sameGroupAsOthers: 1, stack: 0.6 }
/** Less overlap than this is no evidence. */
const SOME_OVERLAP = 0.25

const withoutNumber = (step: string): string => step.replace(/ \(\d+\)$/, '')
const pathOf = ({ layer }: OldLayer): string => withoutLostMark(layer.path).normalize()

/** Whether a stored path, whose numbers may be Sinew's or the artist's, can stand for one as the artist wrote it. */
function readsAs(stored: string, plain: string): boolean {
  const [steps, plainSteps] = [stored.split('/'), plain.split('/')]
  return (
    steps.length === plainSteps.length && steps.every((step, i) => [step, withoutNumber(step)].includes(plainSteps[i]))
  )
}

export const hasSamePath = (old: OldLayer, { plainPath }: NewLayer): boolean => readsAs(pathOf(old), plainPath)

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0

/** Where a layer would lie now if it had not been moved: on a canvas that was cropped, or scaled, or left as it was. */
function expectedRects(
  old: OldLayer,
  now: NewLayer,
  unchanged: readonly (readonly [OldLayer, NewLayer])[],
): PixelRect[] {
  const [left, top, width, height] = rectOf(old)
  const [before, after] = [canvasOf(old), canvasOf(now)]
  if (before.x === after.x && before.y === after.y) return [[left, top, width, height]]
  const [x, y] = [after.x / before.x, after.y / before.y]
  const shift = (side: 'left' | 'top'): number => median(unchanged.map(([a, b]) => b.layer[side] - a.layer[side]))
  return [
    [left + shift('left'), top + shift('top'), width, height],
    [left * x, top * y, width * x, height * y],
  ]
}

/** The places in the stack that a layer has if none came or went between it and its nearest known neighbour, below and above. */
function expectedOrders({ layer: { order } }: OldLayer, settled: Settled): { below: number; above: number | null } {
  let [below, above]: (readonly [number, number] | null)[] = [null, null]
  for (const [old, now] of settled) {
    if (isLostLayer(old)) continue
    const pair = [old.layer.order, now.layer.order] as const
    if (pair[0] < order && (!below || pair[0] > below[0])) below = pair
    if (pair[0] > order && (!above || pair[0] < above[0])) above = pair
  }
  return { below: below ? order + below[1] - below[0] : order, above: above && order + above[1] - above[0] }
}

interface Likeness {
  readonly from: OldLayer
  readonly to: NewLayer
  readonly pixels: boolean
  readonly name: boolean
  readonly overlap: number
  readonly liesOn: boolean
}

function likenesses(olds: readonly OldLayer[], news: readonly NewLayer[], settled: Settled): Likeness[] {
  const byHash = groupBy(news, ({ hash }) => hash)
  const unchanged = [
    ...[...settled].filter(([old, now]) => old.hash === now.hash),
    ...olds.flatMap((old) => (byHash.get(old.hash) ?? []).slice(0, 1).map((now) => [old, now] as const)),
  ]
  const facts = news.map((to) => ({ to, rect: rectOf(to), name: fileNameOf(to.plainPath) }))
  return olds.flatMap((from) => {
    const rects = expectedRects(from, news[0], unchanged)
    const ownName = fileNameOf(pathOf(from))
    const plainName = withoutNumber(ownName)
    return facts.flatMap(({ to, rect, name: newName }) => {
      const [pixels, name] = [from.hash === to.hash, newName === ownName || newName === plainName]
      const overlap = Math.max(...rects.map((own) => overlapOf(own, rect)))
      if (!pixels && !name && overlap < SOME_OVERLAP) return []
      return { from, to, pixels, name, overlap, liesOn: rects.some((own) => liesOn(own, rect)) }
    })
  })
}

/** Whether a name has passed to a layer that is clearly another image's: it has that one's pixels, or lies just where it did. */
function hasPassedOn(own: Likeness, rivals: readonly Likeness[]): boolean {
  const isClearer = ({ pixels, overlap }: Likeness): boolean =>
    pixels || (overlap >= SAME_PLACE && overlap - own.overlap >= 0.2) || (overlap === 1 && own.overlap < 1)
  return !own.pixels && rivals.some((rival) => rival !== own && isClearer(rival))
}

/** For each pair of layers that have anything in common. `mayBe` is false for two that are known to be different layers. */
export function weighLayers(
  olds: readonly OldLayer[],
  news: readonly NewLayer[],
  settled: Settled,
  mayBe: (old: OldLayer, now: NewLayer) => boolean,
): Evidence[] {
  if (olds.length === 0 || news.length === 0) return []
  const all = likenesses(olds, news, settled)
  const byLayer = groupBy(all, ({ to }) => to)
  const groupMove = (old: OldLayer, now: NewLayer): string => `${folderOf(pathOf(old))}\0${folderOf(now.layer.path)}`
  const groupMoves = new Set([...settled].map(([old, now]) => groupMove(old, now)))
  const orders = new Map(olds.map((old) => [old, expectedOrders(old, settled)]))
  return all.map((likeness): Evidence => {
    const { from, to, pixels, overlap } = likeness
    const name = likeness.name && !hasPassedOn(likeness, byLayer.get(to) ?? [])
    const group = readsAs(folderOf(pathOf(from)), folderOf(to.plainPath))
    // What was seen of the stack and the groups when a layer was lost has gone stale.
    const isFresh = !isLostLayer(from)
    const { below, above } = orders.get(from) ?? { below: -1, above: null }
    const stack = isFresh ? [below, above].filter((order) => order === to.layer.order).length : 0
    const wasOneDeleted = above !== null && above < below
    const score =
      Number(pixels) * WEIGHT.pixels +
      Number(name) * WEIGHT.name +
      Number(name && pathOf(from) === to.plainPath && /\(\d+\)/.test(to.plainPath)) * WEIGHT.ownNumber +
      placeScore(likeness, name, (byLayer.get(to) ?? []).filter((it) => it.name).length > 1) +
      Number(group) * WEIGHT.group +
      Number(isFresh && groupMoves.has(groupMove(from, to))) * WEIGHT.sameGroupAsOthers +
      stack * WEIGHT.stack
    const isSure = (name && group) || [pixels, name, likeness.liesOn].filter(Boolean).length >= 2
    const isGuess =
      isFresh && overlap >= SAME_PLACE && (stack > 0 || overlap === 1) && !wasOneDeleted && mayBe(from, to)
    return { from, to, score, certainty: isSure ? 'sure' : isGuess ? 'guess' : 'hint' }
  })
}

/** A layer that kept a name of its own may have been painted far past its bounds. Among namesakes the exact place decides. */
function placeScore({ overlap, liesOn: isNear }: Likeness, hasName: boolean, isShared: boolean): number {
  return (hasName && isNear && !isShared ? 1 : overlap) * WEIGHT.place
}
