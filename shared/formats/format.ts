import type { Bitmap } from '../image/bitmap'
import { EXPORT_DEFAULTS } from '../model/export-defaults'
import type { ExportOptions, Id, Project } from '../model/types'
import type { ReportEntry } from '../report'

export interface ExportSettings extends ExportOptions {
  /** Names. None stands for all. */
  readonly animations: readonly string[]
  /** Names of those to wear. With none, a format that has skins takes them all, unworn. */
  readonly skins: readonly string[]
  /** Names of those to start in. With any, `skins` says only which others a game can change to; none stands for all. */
  readonly startSkins: readonly string[]
  /** Takes the rest pose alone. */
  readonly rest: boolean
}

export const DEFAULT_SETTINGS: ExportSettings = {
  ...EXPORT_DEFAULTS,
  animations: [],
  skins: [],
  startSkins: [],
  rest: false,
}

export interface ExportInput {
  readonly project: Project
  /** What files that hold the whole project are called. */
  readonly name: string
  /** Tells this export from others of the same name in one game. Ids in its files come from this, or else from `name`. */
  readonly identity?: string
  readonly settings: ExportSettings
  /** For every image of the project. */
  readonly bitmaps: ReadonlyMap<Id, Bitmap>
}

export type ExportEvent =
  | { readonly type: 'file'; readonly name: string; readonly bytes: Uint8Array }
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'warning'; readonly message: string }
  /** What was baked, and what could not be carried. */
  | { readonly type: 'report'; readonly entries: readonly ReportEntry[] }
  /** A page of an atlas or a sheet, for a preview. */
  | { readonly type: 'page'; readonly bitmap: Bitmap }

/** A format touches no disk. It yields its files one by one, and is cancelled by not being asked for more. */
export type Writer = (input: ExportInput) => Iterable<ExportEvent>

export interface Format {
  readonly id: string
  readonly name: string
  /** What it is for, in a few words. */
  readonly engines: string
  readonly description: string
  /** Whether an engine plays it as a rig, or it is drawn. */
  readonly kind: 'rig' | 'pictures'
  /** Whether a game can change skins. */
  readonly hasSkins?: boolean
  /** Whether its pictures play by themselves. */
  readonly isAnimated?: boolean
  load(): Promise<Writer>
}

export function textFile(name: string, text: string): ExportEvent {
  return { type: 'file', name, bytes: new TextEncoder().encode(text) }
}
