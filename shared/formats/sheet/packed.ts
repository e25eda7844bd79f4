/** Packs trimmed frames onto pages. */
import { packAtlas, type Packing, type Page } from '../../image/atlas'
import type { Bitmap } from '../../image/bitmap'

/** How much more texture memory it is worth to keep animations whole. */
const MOST_WASTE = 1.15

const areaOf = (pages: readonly Page[]): number => pages.reduce((sum, { width, height }) => sum + width * height, 0)

/** An animation stays on one page where that costs little, as Pixi looks its frames up on one. */
export function layPacked(sequences: readonly (readonly Bitmap[])[], packing: Packing): Page[] {
  const pack = (bitmaps: readonly Bitmap[]): Page[] => packAtlas([...new Set(bitmaps)], packing)
  const mixed = pack(sequences.flat())
  if (mixed.length === 1) return mixed
  const groups: Bitmap[][] = []
  const placed = new Set<Bitmap>()
  for (const sequence of sequences) {
    const own = sequence.filter((bitmap) => !placed.has(bitmap))
    for (const bitmap of own) placed.add(bitmap)
    const roomy = groups.find((group) => pack([...group, ...own]).length === 1)
    if (roomy) roomy.push(...own)
    else if (own.length > 0) groups.push(own)
  }
  const grouped = groups.flatMap(pack)
  return areaOf(grouped) <= areaOf(mixed) * MOST_WASTE ? grouped : mixed
}
