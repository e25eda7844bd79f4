/**
 * Skins as styles. A style can only change a texture, and a skin's part has a shape of its own. So every such part has
 * its own texture name, and a style that has one of them gives its rivals a blank. The first style that is on then wins.
 */
import { createBitmap } from '../../../image/bitmap'
import { encodePng } from '../../../image/encode-png'
import { groupBy } from '../../../model/query'
import type { Id } from '../../../model/types'
import type { AtlasPage, Region } from '../../atlas'
import type { Baked } from '../../bake/baked'
import type { Texture } from '../schema'
import type { Layout, Piece } from './layout'
import { namer, partLabel } from './names'

export interface Wardrobe {
  /** The strongest first, so the last is the one that needs no skin. */
  readonly styles: readonly { readonly id: number; readonly name: string; readonly textures: readonly Texture[] }[]
  readonly pages: readonly AtlasPage[]
  /** For each piece. */
  readonly textureNames: readonly string[]
}

const BLANK_SIDE = 4

const textureOf = (name: string, { page, kept: [x, y, width, height] }: Pick<Region, 'page' | 'kept'>): Texture => ({
  name,
  offset: { x, y },
  size: { x: width, y: height },
  atlas_idx: page,
})

export function wardrobeOf(baked: Baked, { pieces }: Layout): Wardrobe {
  const { atlas, skins, report } = baked
  const keyOf = ({ part }: Piece): string => JSON.stringify([part.slot, part.name])
  const rivals = groupBy(pieces, keyOf)
  const nameFor = namer([...atlas.regions.values()].map(({ name }) => name))
  const textureNames = pieces.map((piece) =>
    rivals.get(keyOf(piece))?.some(({ part }) => part.skin !== null)
      ? nameFor(partLabel(baked, piece.part))
      : piece.part.region.name,
  )
  const blank = { page: atlas.pages.length, kept: [0, 0, BLANK_SIDE, BLANK_SIDE] } as const

  function texturesIn(skin: Id | null): Texture[] {
    const textures = pieces.flatMap((piece, i) => {
      if (piece.part.skin === skin) return textureOf(textureNames[i], piece.part.region)
      const isReplaced = skin !== null && rivals.get(keyOf(piece))?.some(({ part }) => part.skin === skin)
      return isReplaced ? textureOf(textureNames[i], blank) : []
    })
    return [...new Map(textures.map((texture) => [texture.name, texture])).values()]
  }

  const plain = { id: null, name: namer(skins.map(({ name }) => name))('Default') }
  const styles = [...skins.toReversed(), plain].map(({ id, name }, i) => ({ id: i, name, textures: texturesIn(id) }))
  if (skins.length > 0)
    report.note(
      'changed',
      `These skins became styles. To wear one, list it before “${plain.name}”.`,
      ...skins.map(({ name }) => name),
    )
  const hasBlanks = styles.some(({ textures }) => textures.some(({ atlas_idx }) => atlas_idx === blank.page))
  const extra = hasBlanks
    ? [{ width: BLANK_SIDE, height: BLANK_SIDE, png: encodePng(createBitmap(BLANK_SIDE, BLANK_SIDE)) }]
    : []
  return {
    styles,
    textureNames,
    pages: [...atlas.pages, ...extra].map((page, i) => ({ ...page, name: `atlas${i}.png` })),
  }
}
