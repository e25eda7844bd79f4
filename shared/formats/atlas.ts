/** Packs a rig's art for a game. Pages have straight alpha, and nothing on them is turned. */
import { drawPage, packAtlas, SAFE_SIDE } from '../image/atlas'
import { crop, opaqueBounds, type Bitmap } from '../image/bitmap'
import { encodePng } from '../image/encode-png'
import { reduced } from '../image/reduce'
import { boundsOf, pixelsRound, type Point } from '../math/point'
import { pointsOf } from '../math/polygon'
import { fileStem, safeFileNames } from '../model/file-names'
import { stemOf } from '../model/paths'
import { groupBy } from '../model/query'
import type { Id, Image, PixelRect, Project } from '../model/types'
import { rigOf } from '../pose/posed'
import type { ExportEvent, ExportInput } from './format'

/** An image in an atlas. All of it is in pixels of the page, with y down. */
export interface Region {
  /** Unique, and safe as a file's name. */
  readonly name: string
  readonly page: number
  /** What was kept: all the paint, and all that a mesh covers. */
  readonly kept: PixelRect
  /** Where the whole image would lie. */
  readonly image: PixelRect
  /** Round both, for formats that restore trimmed margins. It is larger than the image only where a mesh overhangs. */
  readonly frame: PixelRect
}

export interface AtlasPage {
  /** Of its file, which ends in `.png`. */
  readonly name: string
  readonly width: number
  readonly height: number
  readonly png: Uint8Array
}

export interface Atlas {
  readonly pages: readonly AtlasPage[]
  /** By image, for those that parts use. */
  readonly regions: ReadonlyMap<Id, Region>
}

const cornersOf = ([x, y, width, height]: PixelRect): Point[] => pointsOf([x, y, x + width, y + height])

/** On whole pixels, and never empty. */
function rectRound(points: readonly Point[]): PixelRect {
  return pixelsRound(boundsOf(points) ?? { minX: 0, minY: 0, maxX: 1, maxY: 1 })
}

/** Smooth filtering spreads paint into the pixel beside it, so that stays. */
function paintOf(bitmap: Bitmap, margin: number): Point[] {
  const [x, y, width, height] = opaqueBounds(bitmap)
  const corners = [
    Math.max(x - margin, 0),
    Math.max(y - margin, 0),
    Math.min(x + width + margin, bitmap.width),
    Math.min(y + height + margin, bitmap.height),
  ]
  return width > 0 ? pointsOf(corners) : []
}

const nameOf = ({ path, layer }: Image): string => layer?.path.split('/').at(-1) ?? stemOf(path)

/** `project` may be another than the input's, with the same images. Art is never enlarged. */
export function* packArt(
  project: Project,
  { name, settings, bitmaps }: ExportInput,
  suffix = '',
): Generator<ExportEvent, Atlas> {
  const factor = Math.min(settings.scale * settings.artScale, 1)
  const users = groupBy(rigOf(project).parts, ({ image }) => image)
  const images = project.images.filter(({ id }) => users.has(id))
  const cells = images.map(({ id }) => {
    const source = bitmaps.get(id)
    if (!source) throw new Error(`The image "${id}" was not loaded`)
    const [width, height] = [source.width, source.height].map((side) => Math.max(Math.round(side * factor), 1))
    const whole = reduced(source, width, height, project.filter)
    const meshes = users.get(id)?.filter(({ mesh }) => mesh) ?? []
    const rect = rectRound([
      ...(settings.trim ? paintOf(whole, project.filter === 'smooth' ? 1 : 0) : cornersOf([0, 0, width, height])),
      ...meshes.flatMap(({ uvs }) => pointsOf(uvs).map(({ x, y }) => ({ x: x * width, y: y * height }))),
    ])
    return { width, height, rect, bitmap: crop(whole, rect) }
  })
  const packed = packAtlas(
    cells.map(({ bitmap }) => bitmap),
    settings,
  )
  const names = safeFileNames(images.map(nameOf))
  const regions = cells.map(({ width, height, rect, bitmap }, i): [Id, Region] => {
    const page = packed.findIndex(({ places }) => places.has(bitmap))
    const { x, y } = packed[page].places.get(bitmap) as Point
    const kept = [x, y, bitmap.width, bitmap.height] as const
    const image = [x - rect[0], y - rect[1], width, height] as const
    return [images[i].id, { name: names[i], page, kept, image, frame: rectRound([kept, image].flatMap(cornersOf)) }]
  })
  const pages: AtlasPage[] = []
  for (const [i, page] of packed.entries()) {
    const bitmap = drawPage(page)
    yield { type: 'page', bitmap }
    const file = `${fileStem(name)}${suffix}${i > 0 ? `_${i + 1}` : ''}.png`
    const most = settings.pageSide ?? SAFE_SIDE
    if (Math.max(page.width, page.height) > most) {
      const message = `${file} is ${page.width}×${page.height} px, as one image does not fit ${most} px. A lower resolution makes it smaller.`
      yield { type: 'warning', message }
    }
    pages.push({ name: file, width: page.width, height: page.height, png: encodePng(bitmap) })
  }
  return { pages, regions: new Map(regions) }
}

export const pageFiles = ({ pages }: Atlas): ExportEvent[] =>
  pages.map(({ name, png }) => ({ type: 'file', name, bytes: png }))
