/** Finds a Spine rig's images: loose, as they were painted, or else in an atlas beside it. */
import { InputError } from '../../../errors'
import type { Bitmap } from '../../../image/bitmap'
import { fileNameOf, foldPath, stemOf, withSlashes } from '../../../model/paths'
import { decodeText } from '../../../text'
import { PixelBudget } from '../../import/budget'
import { decodeImage, noImages, within } from '../../import/checked'
import type { RigFile } from '../../import/reader'
import { looksPremultiplied, unpack, withStraightAlpha } from '../../import/unpack'
import { parseAtlas, type Page, type Region } from './atlas'

export interface FoundArt {
  readonly bitmap: Bitmap
  /** It was packed by its mesh, so that other art may lie in the corners of its box. */
  readonly isCrowded: boolean
}

interface Atlas {
  readonly name: string
  readonly regions: ReadonlyMap<string, Region>
}

/** The one that has the most of the paths; of equals the largest, then one that is not premultiplied, then a namesake. */
async function findAtlas({ name, beside }: RigFile, paths: readonly string[]): Promise<Atlas | undefined> {
  const found: (Atlas & { ranks: number[] })[] = []
  let refusal: unknown
  for (const other of beside.names.filter((file) => /\.atlas(\.txt)?$/i.test(file))) {
    try {
      const bytes = await beside.read(other)
      const regions = await within(other, () => parseAtlas(decodeText(bytes ?? new Uint8Array())))
      const own = paths.flatMap((path) => regions.get(withSlashes(path)) ?? [])
      const isNamesake = foldPath(other).startsWith(`${foldPath(stemOf(name))}.`)
      const isRelated = foldPath(other).split(/[-_.@ ]/)[0] === foldPath(name).split(/[-_.@ ]/)[0]
      const area = own.reduce((sum, { fullWidth, fullHeight }) => sum + fullWidth * fullHeight, 0)
      const isStraight = !own.some(({ page }) => page.isPremultiplied) && !/pma/i.test(other)
      found.push({ name: other, regions, ranks: [own.length, isNamesake, isRelated, area, isStraight].map(Number) })
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      refusal ??= error
    }
  }
  const best = found
    .filter(({ ranks }) => ranks[0] > 0)
    .sort((a, b) => b.ranks.map((rank, i) => rank - a.ranks[i]).find(Boolean) ?? 0)
    .at(0)
  if (!best && refusal) throw refusal
  return best
}

const acrossOf = ({ width, height, turns }: Region): number => (turns % 2 === 0 ? width : height)
const downOf = ({ width, height, turns }: Region): number => (turns % 2 === 0 ? height : width)

function overlaps(a: Region, b: Region): boolean {
  if (a.page !== b.page || a.x >= b.x + acrossOf(b) || b.x >= a.x + acrossOf(a)) return false
  const isAlias = a.x === b.x && a.y === b.y && acrossOf(a) === acrossOf(b) && downOf(a) === downOf(b)
  return !isAlias && a.y < b.y + downOf(b) && b.y < a.y + downOf(a)
}

/** Gives the images that it finds, by path, and whether they are pixel art. */
export async function findArt(
  file: RigFile,
  folder: string | null | undefined,
  paths: readonly string[],
): Promise<{ art: Map<string, FoundArt>; isCrisp: boolean }> {
  const { beside } = file
  const atlas = paths.length > 0 ? await findAtlas(file, paths) : undefined
  const regions = [...new Set(atlas?.regions.values())]
  const pageFiles = new Set(regions.map(({ page }) => foldPath(page.file)))
  const pages = new Map<Page, Bitmap>()
  const pageBudget = new PixelBudget()

  async function loose(path: string, folders: readonly string[]): Promise<FoundArt | undefined> {
    for (const stem of folders.map((home) => `${home}/${path}`.replace(/[/\\]+/g, '/').replace(/^(\.?\/)+/, ''))) {
      for (const name of ['png', 'jpg', 'jpeg', 'webp'].map((extension) => `${stem}.${extension}`)) {
        const bytes = pageFiles.has(foldPath(name)) ? null : await beside.read(name)
        if (bytes) return { bitmap: await decodeImage(name, bytes), isCrowded: false }
      }
    }
    return undefined
  }

  async function packed(path: string): Promise<FoundArt | undefined> {
    const region = atlas?.regions.get(withSlashes(path))
    if (!atlas || !region) return undefined
    const { page } = region
    let pixels = pages.get(page)
    if (!pixels) {
      const stored = await decodeImage(page.file, await beside.read(page.file))
      pageBudget.add(stored.width, stored.height)
      pixels = (page.isPremultiplied ?? looksPremultiplied(stored)) ? withStraightAlpha(stored) : stored
      pages.set(page, pixels)
    }
    const bitmap = await within(`${atlas.name}: "${path}"`, () => unpack(pixels, region))
    return { bitmap, isCrowded: regions.some((other) => overlaps(region, other)) }
  }

  const [claimed, budget] = [new PixelBudget(), new PixelBudget()]
  for (const path of paths) {
    const region = atlas?.regions.get(withSlashes(path))
    if (region) await within(`${atlas?.name}: "${path}"`, () => claimed.add(region.fullWidth, region.fullHeight))
  }
  // An export often names its images by a path that only its author's machine has, so the last step is tried too.
  const namesake = fileNameOf(withSlashes(folder ?? '').replace(/\/+$/, ''))
  const art = new Map<string, FoundArt>()
  for (const path of paths) {
    const found =
      (await loose(path, folder ? [folder] : [])) ??
      (await packed(path)) ??
      (await loose(path, [...new Set([namesake, 'images', '.'])].filter(Boolean)))
    if (!found) continue
    budget.add(found.bitmap.width, found.bitmap.height)
    art.set(path, found)
  }
  if (paths.length > 0 && art.size === 0) throw noImages(paths[0], '.atlas and .png')
  return { art, isCrisp: regions.length > 0 && regions.every(({ page }) => page.isCrisp) }
}
