/** What an export would hold, without writing it. */
import type { Bitmap } from '../image/bitmap'
import { reduced } from '../image/reduce'
import { counted } from '../text'
import type { ExportInput, Format } from './format'
import { framePainter, planFrames } from './frames'
import type { ReportEntry } from './report'

export interface ExportPreview {
  /** Reduced: the pages of an atlas, or some of the frames. */
  readonly pictures: readonly { readonly label: string; readonly bitmap: Bitmap }[]
  readonly summary: string
  readonly report: readonly ReportEntry[]
}

/** In pixels. */
const PAGE_SIDE = 768
const FRAME_SIDE = 256
const MOST_PICTURES = 12

function sizeText(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
}

async function previewRig(format: Format, input: ExportInput): Promise<ExportPreview> {
  const [pictures, report] = [[] as ExportPreview['pictures'][number][], [] as ReportEntry[]]
  let [files, bytes] = [0, 0]
  for (const event of (await format.load())(input)) {
    if (event.type === 'report') report.push(...event.entries)
    if (event.type === 'file') [files, bytes] = [files + 1, bytes + event.bytes.length]
    if (event.type !== 'page' || pictures.length === MOST_PICTURES) continue
    const { width, height } = event.bitmap
    const [wide, high] = [width, height].map((side) =>
      Math.ceil(side * Math.min(PAGE_SIDE / Math.max(width, height), 1)),
    )
    pictures.push({ label: `${width}×${height} px`, bitmap: reduced(event.bitmap, wide, high) })
  }
  return { pictures, report, summary: `${counted(files, 'file')}, ${sizeText(bytes)}` }
}

function previewFrames(input: ExportInput): ExportPreview {
  const plan = planFrames(input.project, input.settings)
  const { frames, canvas } = plan
  const factor = Math.min(FRAME_SIDE / Math.max(canvas.width, canvas.height), 1)
  const [a, b, c, d, x, y] = canvas.view.map((value) => value * factor)
  const small = {
    width: Math.ceil(canvas.width * factor),
    height: Math.ceil(canvas.height * factor),
    view: [a, b, c, d, x, y] as const,
  }
  const paint = framePainter(input, { ...plan, canvas: { ...canvas, ...small } })
  const count = Math.min(frames.length, MOST_PICTURES)
  const shown = Array.from({ length: count }, (_, i) => frames[Math.floor((i * frames.length) / count)])
  return {
    pictures: shown.map((frame) => ({ label: frame.name, bitmap: paint(frame) })),
    summary: `${frames[0].moment ? counted(frames.length, 'frame') : 'The rest pose'}, ${canvas.width}×${canvas.height} px`,
    report: [],
  }
}

export async function previewExport(format: Format, input: ExportInput): Promise<ExportPreview> {
  return format.kind === 'rig' ? previewRig(format, input) : previewFrames(input)
}
