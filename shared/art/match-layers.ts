/**
 * Finds the layers of one file again after a save. They are matched all at once, the clearest first, since a name may
 * pass from one to another. Where two are about as likely, neither is taken.
 */
import { groupBy } from '../model/query'
import type { ArtFile, Picture } from './catalog'
import {
  barePathOf,
  hasSamePath,
  likelyPlaces,
  placesAfter,
  sameKey,
  weighLayers,
  type Evidence,
  type NewLayer,
  type OldLayer,
  type Pair,
  type Settled,
} from './layer-evidence'
import { isLostLayer } from './lost'
import { clearChoices } from './pair-up'
import { overlapOf, rectOf } from './rects'

export interface LayerMatches<Old> {
  readonly found: ReadonlyMap<Old, Picture>
  /** Those of `found` that have nothing in common but their place. */
  readonly guessed: ReadonlySet<Old>
  /** For a layer that was not found, the likeliest of those that are left. */
  readonly hints: ReadonlyMap<Old, Picture>
}

/** By how much the best choice must beat the next. */
const MARGIN = 0.5

function newLayersOf({ pictures, layout }: ArtFile): NewLayer[] {
  return pictures.flatMap((picture, i) => {
    const { layer } = picture
    return layer ? { ...picture, layer, picture, plainPath: layout?.layers[i].plainPath ?? layer.path } : []
  })
}

/** Some programs number their layers afresh on each save. Then an id has passed to another layer that we know. */
function areIdsReliable(olds: readonly OldLayer[], news: readonly NewLayer[]): boolean {
  const [byId, byHash] = [new Map(news.map((now) => [now.layer.id, now])), groupBy(news, ({ hash }) => hash)]
  const known = new Set(olds.map(({ hash }) => hash))
  return !olds.some((old) => {
    const heir = old.layer.id === null ? undefined : byId.get(old.layer.id)
    if (!heir || heir.hash === old.hash) return false
    const twins = byHash.get(old.hash) ?? []
    if (twins.some((twin) => hasSamePath(old, twin)) && (!hasSamePath(old, heir) || known.has(heir.hash))) return true
    return twins.length > 0 && known.has(heir.hash) && !hasSamePath(old, heir)
  })
}

/**
 * If every layer has the path and the place in the stack that it had, nothing was renamed, and each is the one in its
 * place, however it was repainted or moved. Only its pixels, or a namesake that now lies where it did, speak against that.
 */
function unchangedStack(olds: readonly OldLayer[], news: readonly NewLayer[]): Pair[] {
  const present = olds.filter((old) => !isLostLayer(old))
  if (present.length === 0 || present.some(({ layer }) => news.at(layer.order)?.layer.path !== layer.path)) return []
  const pairs = present.map((old) => [old, news[old.layer.order]] as const)
  const placesOf = placesAfter(pairs, news[0])
  const [hashes, namesakes] = [new Set(news.map(({ hash }) => hash)), groupBy(news, ({ plainPath }) => plainPath)]
  const isDoubted = ([old, now]: Pair): boolean => {
    const overlapWith = (layer: NewLayer): number =>
      Math.max(...placesOf(old).map((rect) => overlapOf(rect, rectOf(layer))))
    const isBetter = (other: NewLayer): boolean => other !== now && overlapWith(other) > overlapWith(now) + 0.2
    const isRepainted = old.hash !== now.hash
    const rivals = (namesakes.get(now.plainPath) ?? []).filter(({ hash }) => isRepainted || hash === old.hash)
    return (isRepainted && hashes.has(old.hash)) || rivals.some(isBetter)
  }
  const doubted = new Set(pairs.filter(isDoubted).map(([, now]) => now.plainPath))
  return pairs.filter(([, now]) => !doubted.has(now.plainPath))
}

/** Those that lie just where they should under the same name, with the same paint, or with paint that no other had. */
function layersInPlace(olds: readonly OldLayer[], news: readonly NewLayer[], settled: Settled): Pair[] {
  if (olds.length === 0 || news.length === 0) return []
  const [placesOf, isOld] = [likelyPlaces(olds, news, settled), new Set(olds)]
  const [oldPaint, newPaint] = [olds, news].map((layers) => new Set(layers.map(({ hash }) => hash)))
  function lookOf(layer: OldLayer): string | null {
    const isRepainted = !(isOld.has(layer) ? newPaint : oldPaint).has(layer.hash)
    if (isRepainted && isLostLayer(layer)) return null
    return [barePathOf(layer), isOld.has(layer) ? placesOf(layer)[0] : rectOf(layer), isRepainted || layer.hash].join()
  }
  return sameKey(olds, news, lookOf).filter(([old, now]) => hasSamePath(old, now))
}

/** `wereTogether` tells of two layers that the file had at the same time. */
export function matchLayers<Old extends OldLayer>(
  olds: readonly Old[],
  file: ArtFile,
  wereTogether: (old: OldLayer, picture: Picture) => boolean = () => false,
): LayerMatches<Old> {
  const news = newLayersOf(file)
  const settled = new Map<OldLayer, NewLayer>()
  const taken = new Set<NewLayer>()
  const guessed = new Set<OldLayer>()
  const open = (layers: readonly OldLayer[]): [OldLayer[], NewLayer[]] => [
    layers.filter((old) => !settled.has(old)),
    news.filter((now) => !taken.has(now)),
  ]
  const settle = (pairs: readonly Pair[]): void => {
    for (const [old, now] of pairs) {
      settled.set(old, now)
      taken.add(now)
    }
  }

  const hasIds = areIdsReliable(olds, news)
  if (hasIds) settle(sameKey(olds, news, ({ layer }) => layer.id))
  const mayBe = (old: OldLayer, now: NewLayer): boolean =>
    !(hasIds && old.layer.id !== null && now.layer.id !== null) && !wereTogether(old, now.picture)
  const weigh = (layers: readonly OldLayer[]): Evidence[] => weighLayers(...open(layers), settled, mayBe)

  // Most layers of most saves need no weighing.
  settle(unchangedStack(olds, news).filter(([old, now]) => !settled.has(old) && !taken.has(now)))
  settle(layersInPlace(...open(olds), settled))
  for (const layers of [olds.filter((old) => !isLostLayer(old)), olds]) {
    for (;;) {
      const clear = clearChoices(
        weigh(layers).filter(({ certainty }) => certainty !== 'hint'),
        MARGIN,
      )
      // A guess waits for all that is sure, which tells more about the stack.
      const sure = clear.filter(({ certainty }) => certainty === 'sure')
      if (clear.length === 0) break
      if (sure.length === 0) for (const { from } of clear) guessed.add(from)
      settle((sure.length > 0 ? sure : clear).map(({ from, to }) => [from, to]))
    }
  }

  const hints = weigh(olds)
    .sort((a, b) => a.score - b.score)
    .map(({ from, to }) => [from as Old, to.picture] as const)
  return {
    found: new Map([...settled].map(([old, now]) => [old as Old, now.picture])),
    guessed: guessed as Set<Old>,
    hints: new Map(hints),
  }
}
