/** How much speaks for a layer of a file being one that an image showed before the file was saved. */
import { distance, subtract } from '../math/point'
import { fileNameOf, folderOf } from '../model/paths'
import { groupBy } from '../model/query'
import type { Image, LayerSource, PixelRect } from '../model/types'
import type { Picture } from './catalog'
import { SAME_PLACE } from './lookalikes'
import { isLostLayer, withoutLostMark } from './lost'
import type { Candidate } from './pair-up'
import { liesOn, overlapOf, rectOf } from './rects'
import { canvasOf, centreOf } from './resize'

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

export type Pair = readonly [OldLayer, NewLayer]

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0

/** Repainting moves a layer's centre by a few pixels. */
const SHIFT_SLACK = 4

/** How far the layers have moved together, going by some that are known. `isShared` if most of several have moved by that. */
function shiftOf(known: readonly Pair[]): { x: number; y: number; isShared: boolean } {
  const shifts = known.map(([old, now]) => subtract(centreOf(now), centreOf(old)))
  const shift = { x: median(shifts.map(({ x }) => x)), y: median(shifts.map(({ y }) => y)) }
  const agreeing = shifts.filter((own) => distance(own, shift) <= SHIFT_SLACK).length
  return { ...shift, isShared: agreeing > 1 && agreeing * 2 > shifts.length }
}

/** Gives where a layer would lie now if it had only gone along with the others, or with a canvas that was scaled. */
export function placesAfter(known: readonly Pair[], now: NewLayer): (old: OldLayer) => PixelRect[] {
  const [shift, after] = [shiftOf(known), canvasOf(now)]
  const hasMoved = shift.isShared && Math.hypot(shift.x, shift.y) > SHIFT_SLACK
  return (old) => {
    const [[left, top, width, height], before] = [rectOf(old), canvasOf(old)]
    const shifted: PixelRect = [left + shift.x, top + shift.y, width, height]
    if (before.x === after.x && before.y === after.y) return [hasMoved ? shifted : rectOf(old)]
    const [x, y] = [after.x / before.x, after.y / before.y]
    return [shifted, [left * x, top * y, width * x, height * y]]
  }
}

/** The pairs that alone have one key. */
export function sameKey(
  olds: readonly OldLayer[],
  news: readonly NewLayer[],
  keyOf: (layer: OldLayer | NewLayer) => string | null,
): Pair[] {
  const byKey = groupBy(news, keyOf)
  return [...groupBy(olds, keyOf)].flatMap(([key, [old, other]]): Pair[] => {
    const found = key === null || other ? undefined : byKey.get(key)
    return found?.length === 1 ? [[old, found[0]]] : []
  })
}

/** With no number that might be Sinew's. */
export const barePathOf = (layer: OldLayer): string => pathOf(layer).split('/').map(withoutNumber).join('/')

/** As `placesAfter`, going by the layers that are settled or have a path or pixels of their own. */
export function likelyPlaces(
  olds: readonly OldLayer[],
  news: readonly NewLayer[],
  settled: Settled,
): (old: OldLayer) => PixelRect[] {
  const likely = new Map([...sameKey(olds, news, barePathOf), ...sameKey(olds, news, ({ hash }) => hash), ...settled])
  return placesAfter([...likely], news[0])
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
  const placesOf = likelyPlaces(olds, news, settled)
  const facts = news.map((to) => ({ to, rect: rectOf(to), name: fileNameOf(to.plainPath) }))
  return olds.flatMap((from) => {
    const rects = placesOf(from)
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

/** What speaks for the old layers that a new one may be, taken together. */
interface Rivals {
  readonly hasPixels: boolean
  readonly mostOverlap: number
  readonly namesakes: number
}

function rivalsOf(all: readonly Likeness[]): Rivals {
  return {
    hasPixels: all.some(({ pixels }) => pixels),
    mostOverlap: all.reduce((most, { overlap }) => Math.max(most, overlap), 0),
    namesakes: all.filter(({ name }) => name).length,
  }
}

/** Whether a name has passed to a layer that is clearly another image's: it has that one's pixels, or lies just where it did. */
function hasPassedOn({ pixels, overlap }: Likeness, { hasPixels, mostOverlap }: Rivals): boolean {
  const liesElsewhere =
    (mostOverlap >= SAME_PLACE && mostOverlap - overlap >= 0.2) || (mostOverlap === 1 && overlap < 1)
  return !pixels && (hasPixels || liesElsewhere)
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
  const rivals = new Map([...groupBy(all, ({ to }) => to)].map(([to, some]) => [to, rivalsOf(some)]))
  const groupMove = (old: OldLayer, now: NewLayer): string => `${folderOf(pathOf(old))}\0${folderOf(now.layer.path)}`
  const groupMoves = new Set([...settled].map(([old, now]) => groupMove(old, now)))
  const orders = new Map(olds.map((old) => [old, expectedOrders(old, settled)]))
  return all.map((likeness): Evidence => {
    const { from, to, pixels, overlap } = likeness
    const others = rivals.get(to) ?? rivalsOf([])
    const name = likeness.name && !hasPassedOn(likeness, others)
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
      placeScore(likeness, name, others.namesakes > 1) +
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
