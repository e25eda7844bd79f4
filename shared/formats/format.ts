import type { Bitmap } from '../image/bitmap'
import type { Id, Project } from '../model/types'

export interface ExportSettings {
  /** Names. None stands for all. */
  readonly animations: readonly string[]
  readonly skins: readonly string[]
  readonly scale: number
  /** Null for each animation's own. */
  readonly fps: number | null
  /** Draws the rest pose alone. */
  readonly rest: boolean
  /** The frame in world pixels: left, bottom, width, height. Null to fit all that is drawn. */
  readonly crop: readonly [number, number, number, number] | null
  /** What pictures are drawn on, as `#rrggbb`. Null for transparent. */
  readonly background: string | null
}

export const DEFAULT_SETTINGS: ExportSettings = {
  animations: [],
  skins: [],
  scale: 1,
  fps: null,
  rest: false,
  crop: null,
  background: null,
}

export interface ExportInput {
  readonly project: Project
  /** What files that hold the whole project are called. */
  readonly name: string
  readonly settings: ExportSettings
  /** For every image of the project. */
  readonly bitmaps: ReadonlyMap<Id, Bitmap>
}

export type ExportEvent =
  | { readonly type: 'file'; readonly name: string; readonly bytes: Uint8Array }
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'warning'; readonly message: string }

/** A format touches no disk. It yields its files one by one, and is cancelled by not being asked for more. */
export type Writer = (input: ExportInput) => Iterable<ExportEvent>

export interface Format {
  readonly id: string
  readonly name: string
  readonly description: string
  load(): Promise<Writer>
}
