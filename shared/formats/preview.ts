/** What an export would hold, without writing it. */
import type { Bitmap } from '../image/bitmap'
import { reduced } from '../image/reduce'
import type { ReportEntry } from '../report'
import { counted, sizeText } from '../text'
import type { ExportInput, Format } from './format'
import { cutOffWarnings, framePainter, planFrames, shrunk, type FramePlan } from './frames'
import { sketchSheet } from './sheet/sketch'
import { pageWarnings } from './sheet/warnings'

export interface PreviewPicture {
  readonly label: string
  /** Reduced, and all of one size. A still has one. */
  readonly frames: readonly Bitmap[]
  /** How long they take to play. */
  readonly seconds: number
}

interface PageSize {
  readonly width: number
  readonly height: number
}

export interface ExportPreview {
  /** The pages of an atlas or a sheet, the animations, or some of the frames. */
  readonly pictures: readonly PreviewPicture[]
  readonly summary: string
  readonly report: readonly ReportEntry[]
  readonly warnings: readonly string[]
  /** Every page of an atlas or a sheet, in pixels. Other formats have none. */
  readonly pages: readonly PageSize[]
  /** The video memory that the pages take, at four bytes a pixel with no mipmaps. */
  readonly textureBytes: number
  /** Whether the pages were worked out from frames that were drawn smaller. */
  readonly isEstimate: boolean
}

/** In pixels. */
const PAGE_SIDE = 768
const FRAME_SIDE = 256
const MOST_PICTURES = 12
/** Shared among the animations that play. */
const MOST_FRAMES = 144
/** The most that are drawn for all the frames of a sheet. */
const SHEET_PIXELS = 3e6

const still = (label: string, bitmap: Bitmap): PreviewPicture => ({ label, frames: [bitmap], seconds: 0 })

/** At most so many, evenly spread. */
function someOf<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(items.length, most)
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)])
}

function pageFacts(
  sizes: readonly PageSize[],
  isEstimate = false,
): Pick<ExportPreview, 'pages' | 'textureBytes' | 'isEstimate'> {
  const pages = sizes.map(({ width, height }) => ({ width, height }))
  return { pages, textureBytes: pages.reduce((sum, { width, height }) => sum + width * height * 4, 0), isEstimate }
}

function pageInSmall(page: Bitmap): Bitmap {
  const factor = Math.min(PAGE_SIDE / Math.max(page.width, page.height), 1)
  return reduced(page, Math.ceil(page.width * factor), Math.ceil(page.height * factor))
}

async function previewRig(format: Format, input: ExportInput): Promise<ExportPreview> {
  const [pictures, report] = [[] as PreviewPicture[], [] as ReportEntry[]]
  const [pages, warnings] = [[] as PageSize[], [] as string[]]
  let [files, bytes] = [0, 0]
  for (const event of (await format.load())(input)) {
    if (event.type === 'report') report.push(...event.entries)
    if (event.type === 'file') [files, bytes] = [files + 1, bytes + event.bytes.length]
    if (event.type === 'warning') warnings.push(event.message)
    if (event.type !== 'page') continue
    const { width, height } = event.bitmap
    pages.push({ width, height })
    if (pictures.length < MOST_PICTURES) pictures.push(still(`${width}×${height} px`, pageInSmall(event.bitmap)))
  }
  return { pictures, report, warnings, ...pageFacts(pages), summary: `${counted(files, 'file')}, ${sizeText(bytes)}` }
}

function framesText({ frames, canvas }: FramePlan): string {
  const size = `${canvas.width}×${canvas.height} px`
  return frames[0].moment ? `${counted(frames.length, 'frame')}, each frame ${size}` : `The rest pose, ${size}`
}

function previewSheet(input: ExportInput): ExportPreview {
  const plan = planFrames(input.project, input.settings)
  const pixels = plan.frames.length * plan.canvas.width * plan.canvas.height
  // A power of two scales places exactly, so no frame is rounded off its page.
  const factor = Math.min(2 ** Math.floor(Math.log2(SHEET_PIXELS / pixels) / 2), 1)
  const isEstimate = factor < 1 && input.settings.layout === 'packed'
  const about = isEstimate ? 'About ' : ''
  const pages = sketchSheet(input, plan, factor)
  const warnings = [...cutOffWarnings(input, plan), ...pageWarnings(pages, input.settings)]
  const pictures = pages
    .slice(0, MOST_PICTURES)
    .map(({ width, height, bitmap }) => still(`${about}${width}×${height} px`, pageInSmall(bitmap)))
  return {
    pictures,
    summary: framesText(plan),
    report: [],
    warnings,
    ...pageFacts(pages, isEstimate),
  }
}

function previewFrames({ isAnimated }: Format, input: ExportInput): ExportPreview {
  const plan = planFrames(input.project, input.settings)
  const { canvas } = plan
  const factor = Math.min(FRAME_SIDE / Math.max(canvas.width, canvas.height), 1)
  const paint = framePainter(input, shrunk(plan, factor))
  const sequences = plan.sequences.slice(0, MOST_PICTURES)
  const pictures = isAnimated
    ? sequences.map(({ name, frames, fps }) => ({
        label: name,
        frames: someOf(frames, Math.floor(MOST_FRAMES / sequences.length)).map(paint),
        seconds: frames.length / fps,
      }))
    : someOf(plan.frames, MOST_PICTURES).map((frame) => still(frame.name, paint(frame)))
  return { pictures, summary: framesText(plan), report: [], warnings: cutOffWarnings(input, plan), ...pageFacts([]) }
}

export async function previewExport(format: Format, input: ExportInput): Promise<ExportPreview> {
  if (format.kind === 'rig') return previewRig(format, input)
  return format.id === 'sheet' ? previewSheet(input) : previewFrames(format, input)
}
