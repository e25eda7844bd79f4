/** Styles are sets of textures, which bones ask for by name. Of the styles that are on, the first that has a name wins. */
import { InputError } from '../../../errors'
import type { Bitmap } from '../../../image/bitmap'
import { LIMITS } from '../../../model/limits'
import type { Id, Image } from '../../../model/types'
import { decodeImage, within } from '../../import/checked'
import { unpack } from '../../import/unpack'
import type { Archive } from '../archive'
import type { Style, Texture } from '../schema'
import type { Context } from './context'

/** A texture in one style. */
export interface Look {
  readonly skin: Id | null
  readonly image: Image
}

/** By the texture's name. The look that needs no skin comes first. */
export type Looks = ReadonlyMap<string, readonly Look[]>

/** The styles that were on, the weakest first. If the file does not say, the one that dresses the most bones. */
function stylesOn({ data, editor }: Context): Style[] {
  const active = data.styles.filter((_, i) => editor.styles.at(i)?.active)
  if (active.length > 0) return active.reverse()
  const wanted = new Set(data.visuals.map(({ tex }) => tex))
  const ranked = data.styles.map((style) => ({
    style,
    rank: style.textures.filter(({ name }) => wanted.has(name)).length + (/^default$/i.test(style.name) ? 0.5 : 0),
  }))
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(-1)
    .map(({ style }) => style)
}

/** Those that were on and replace nothing. Their parts need no skin, so that the project opens looking whole. */
function baseStyles(context: Context): Set<Style> {
  const [base, names] = [new Set<Style>(), new Set<string>()]
  for (const style of stylesOn(context)) {
    if (style.textures.some(({ name }) => names.has(name))) {
      context.builder.note('changed', 'These styles were on. Tick them in the Skins tab to wear them.', style.name)
      continue
    }
    base.add(style)
    for (const { name } of style.textures) names.add(name)
    if (context.data.styles.length > 1) {
      context.builder.note(
        'changed',
        'These styles are not skins: they show wherever no skin replaces them.',
        style.name,
      )
    }
  }
  return base
}

function checkTotal(textures: readonly Texture[]): void {
  if (textures.length > LIMITS.artFiles) {
    throw new InputError(`it has ${textures.length} textures; the limit is ${LIMITS.artFiles}`)
  }
  const pixels = textures.reduce((sum, { size }) => sum + Math.abs(size.x * size.y), 0)
  if (pixels > LIMITS.layeredPixels) {
    throw new InputError(`its textures have ${pixels} pixels in all; the limit is ${LIMITS.layeredPixels}`)
  }
}

/** One atlas is held at a time. */
async function cutOut({ data }: Context, archive: Archive): Promise<Map<Texture, Bitmap>> {
  const textures = data.styles.flatMap((style) => style.textures)
  checkTotal(textures)
  const bitmaps = new Map<Texture, Bitmap>()
  const fileOf = ({ atlas_idx }: Texture): string => data.atlases[atlas_idx].filename
  for (const file of new Set(textures.map(fileOf))) {
    const bytes = await within(file, () => archive.bytes(file))
    if (!bytes) throw new InputError(`its atlas "${file}" is not in the archive`)
    const page = await decodeImage(file, bytes)
    for (const texture of textures.filter((each) => fileOf(each) === file)) {
      const { x: width, y: height } = texture.size
      const whole = { turns: 0, left: 0, top: 0, fullWidth: width, fullHeight: height } as const
      const cut = (): Bitmap => unpack(page, { ...texture.offset, width, height, ...whole })
      bitmaps.set(texture, await within(`${file}: the texture "${texture.name}"`, cut))
    }
  }
  return bitmaps
}

export async function readStyles(context: Context, archive: Archive): Promise<Looks> {
  const { data, builder } = context
  const bitmaps = await cutOut(context, archive)
  const base = baseStyles(context)
  const looks = new Map<string, Look[]>()
  // Among skins the last wins.
  for (const style of [...base, ...data.styles.filter((other) => !base.has(other)).reverse()]) {
    const skin = base.has(style) ? null : builder.identity('skin', style.name)
    if (skin) builder.skins.push(skin)
    for (const texture of style.textures) {
      const { name } = texture
      const image = builder.addImage(
        skin ? `${skin.name}/${name}` : name,
        bitmaps.get(texture) ?? { width: 1, height: 1 },
      )
      const look = { skin: skin?.id ?? null, image }
      const others = looks.get(name) ?? []
      if (others.at(-1)?.skin !== look.skin) looks.set(name, [...others, look])
    }
  }
  if (/^jpe?g$/i.test(data.img_format) && bitmaps.size > 0) {
    builder.note('approximate', 'The atlas is a JPEG, so its images have no transparency. For that, export it as PNG.')
  }
  return looks
}
