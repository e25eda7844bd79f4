/** Finds a DragonBones rig's images: in its atlases, or else loose. */
import type { Bitmap } from '../../../image/bitmap'
import { checkCount } from '../../../model/counts'
import { LIMITS } from '../../../model/limits'
import { fileNameOf, foldPath, withSlashes } from '../../../model/paths'
import { PixelBudget } from '../../import/budget'
import { decodeImage, noImages, within } from '../../import/checked'
import type { RigFile } from '../../import/reader'
import { looksPremultiplied, unpack, withStraightAlpha } from '../../import/unpack'
import { findAtlases, packedOf, type Atlas } from './atlas'
import type { FoundArt } from './context'
import { exportNameOf } from './file'
import type { DragonFile } from './schema'

const EXTENSIONS = ['.png', '.jpg', '.jpeg', '.webp']

/** Gives the images that it finds, by path. */
export async function findArt(
  file: RigFile,
  data: DragonFile,
  paths: readonly string[],
): Promise<Map<string, FoundArt>> {
  const art = new Map<string, FoundArt>()
  if (paths.length === 0) return art
  const { atlases, refusal } = await findAtlases(file, data, paths)
  const stem = exportNameOf(file.name)
  const pages = new Map<Atlas, Bitmap>()
  const [budget, pageBudget] = [new PixelBudget(), new PixelBudget()]
  const atlasOf = (path: string): Atlas | undefined => atlases.find(({ regions }) => regions.has(withSlashes(path)))

  async function firstOf(names: readonly string[]): Promise<Bitmap | undefined> {
    for (const name of new Set(names)) {
      const bytes = await file.beside.read(name)
      if (bytes) return decodeImage(name, bytes)
    }
    return undefined
  }

  /** Renaming an export's files leaves `imagePath` as it was, so the atlas's own name goes first. */
  async function pageOf({ file: own, imagePath }: Atlas): Promise<Bitmap> {
    const namesake = `${own?.replace(/\.json(\.txt)?$/i, '') ?? `${stem}_tex`}.png`
    const given = imagePath === '' ? [] : [imagePath, fileNameOf(withSlashes(imagePath))]
    const page =
      (await firstOf(own === null ? [...given, namesake] : [namesake, ...given])) ??
      (await decodeImage(imagePath || namesake, null))
    pageBudget.add(page.width, page.height)
    return looksPremultiplied(page) ? withStraightAlpha(page) : page
  }

  async function fromAtlas(path: string): Promise<FoundArt | undefined> {
    const atlas = atlasOf(path)
    const region = atlas?.regions.get(withSlashes(path))
    if (!atlas || !region) return undefined
    const page = pages.get(atlas) ?? (await pageOf(atlas))
    pages.set(atlas, page)
    const place = packedOf(region)
    const bitmap = await within(`${atlas.file ?? 'its atlas'}: "${path}"`, () => unpack(page, place))
    return { bitmap, scale: 1 / atlas.scale, packed: [place.left, place.top, place.width, place.height] }
  }

  const exported = file.beside.names.filter((name) => foldPath(name).endsWith('_texture'))
  const folders = [`${stem}_texture`, `${data.name}_texture`, ...exported, 'texture', 'library', 'images', stem]

  async function loose(path: string): Promise<FoundArt | undefined> {
    const endings = /\.(png|jpe?g|webp)$/i.test(path) ? ['', ...EXTENSIONS] : EXTENSIONS
    const stems = [...folders.map((folder) => `${folder}/${path}`), path]
    const bitmap = await firstOf(stems.flatMap((name) => endings.map((ending) => name + ending)))
    if (bitmap) budget.add(bitmap.width, bitmap.height)
    return bitmap && { bitmap, scale: 1, packed: [0, 0, bitmap.width, bitmap.height] }
  }

  checkCount('images', paths.length, LIMITS.artFiles)
  for (const path of paths) {
    const atlas = atlasOf(path)
    const region = atlas?.regions.get(withSlashes(path))
    const place = region && packedOf(region)
    if (place)
      await within(`${atlas?.file ?? 'its atlas'}: "${path}"`, () => budget.add(place.fullWidth, place.fullHeight))
  }
  for (const path of paths) {
    const found = (await fromAtlas(path)) ?? (await loose(path))
    if (found) art.set(path, found)
  }
  if (refusal && art.size < paths.length) throw refusal
  if (art.size === 0) throw noImages(paths[0], '_tex.json and _tex.png')
  return art
}
