/**
 * Pictures that were there at the same time are different pictures, however alike they are. A copy in `backup/` is not
 * the file that is away, and a spare layer is not the one that was deleted. Only a watched folder knows this.
 */
import { groupBy } from '../model/query'
import type { Image } from '../model/types'
import type { ArtFile, Catalog, Picture } from './catalog'
import { overlapOf, rectOf } from './rects'

type Version = Pick<Image, 'path' | 'hash'>
export type Lookalikes = NonNullable<Catalog['lookalikes']>

/** So many of the latest pictures that went are remembered. */
const KEPT = 2000
/** Layers that overlap less are never taken for each other by their place alone. */
export const SAME_PLACE = 0.6

const versionOf = ({ path, hash }: Version): string => `${hash} ${path}`

export function wereTogether({ lookalikes }: Catalog, image: Version, picture: Picture): boolean {
  return lookalikes?.[versionOf(image)]?.includes(versionOf(picture)) ?? false
}

/** Adds the pictures that are no longer in `files`. `wasThere` tells whether one file had been there before another went. */
export function rememberLookalikes(
  before: Catalog,
  files: readonly ArtFile[],
  wasThere: (path: string, gone: string) => boolean,
): Lookalikes | undefined {
  const kept = new Set(files)
  const changed = before.files.filter((file) => !kept.has(file))
  if (changed.length === 0) return before.lookalikes
  const pictures = files.flatMap((file) => file.pictures)
  const present = new Set(pictures.map(versionOf))
  const byHash = groupBy(
    before.files.flatMap((file) => file.pictures),
    ({ hash }) => hash,
  )
  const added = changed.flatMap((file) =>
    file.pictures.flatMap((gone): [string, string[]][] => {
      if (present.has(versionOf(gone))) return []
      const copies = (byHash.get(gone.hash) ?? []).filter(({ path }) => wasThere(path, gone.path))
      const layers = file.pictures.filter((other) => overlapOf(rectOf(other), rectOf(gone)) >= SAME_PLACE)
      const others = [...copies, ...layers].map(versionOf).filter((version) => present.has(version))
      return others.length > 0 ? [[versionOf(gone), others]] : []
    }),
  )
  const still = Object.entries(before.lookalikes ?? {}).filter(([version]) => !present.has(version))
  const all = [...still, ...added].slice(-KEPT)
  return all.length > 0 ? Object.fromEntries(all) : undefined
}
