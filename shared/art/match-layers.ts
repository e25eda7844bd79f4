/**
 * Finds the layers of one file again after a save. They are matched all at once, the clearest first, since a name may
 * pass from one to another. Where two are about as likely, neither is taken.
 */
import { groupBy } from '../model/query'
import type { ArtFile, Picture } from './catalog'
import { hasSamePath, weighLayers, type Evidence, type NewLayer, type OldLayer } from './layer-evidence'
import { isLostLayer } from './lost'
import { clearChoices } from './pair-up'
import { rectOf } from './rects'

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

/** The pairs that alone have one key. */
function sameKey(
  olds: readonly OldLayer[],
  news: readonly NewLayer[],
  keyOf: (layer: OldLayer | NewLayer) => string | null,
): [OldLayer, NewLayer][] {
  const byKey = groupBy(news, keyOf)
  return [...groupBy(olds, keyOf)].flatMap(([key, [old, other]]): [OldLayer, NewLayer][] => {
    const found = key === null || other ? undefined : byKey.get(key)
    return found?.length === 1 ? [[old, found[0]]] : []
  })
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
  const settle = (pairs: readonly (readonly [OldLayer, NewLayer])[]): void => {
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

  // Most layers of most saves are as they were, and need no weighing.
  const look = (layer: OldLayer): string => `${layer.hash} ${rectOf(layer).join()}`
  settle(sameKey(...open(olds), look).filter(([old, now]) => hasSamePath(old, now)))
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
