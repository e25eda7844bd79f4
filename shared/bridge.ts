/** All that the window may ask of the main process, and be told by it. The window never names a path outside its project. */
import type { Catalog } from './art/catalog'
import type { ChoiceList } from './art/choices'
import type { ImportReport } from './formats/import/report'
import type { ExportPreview } from './formats/preview'
import type { Bitmap } from './image/bitmap'
import type { PackedBitmap } from './image/runs'
import type { ExportSetup, ExportTarget, Id, Project } from './model/types'
import type { Preferences, ProjectView } from './preferences'
import type { ReportEntry } from './report'

export interface RecentProject {
  readonly name: string
  readonly folder: string
}

export type OpenRequest =
  | { readonly kind: 'new' | 'folder' | 'file' | 'sample' }
  /** The one that was offered in place of a damaged project. */
  | { readonly kind: 'backup' }
  /** The folder that a backup or an import was offered for, as a new project of its art. */
  | { readonly kind: 'art' }
  /** One of the recent projects. */
  | { readonly kind: 'recent'; readonly folder: string }

/** A document as it was at a time, in milliseconds since 1970. */
export interface Snapshot {
  readonly project: Project
  readonly time: number
}

/** Work that a crash left unsaved. */
export interface Recovered extends Snapshot {
  /** The project's file has changed since, as after a pull, so the work lacks that change. */
  readonly isFileNewer: boolean
}

/** What another program has made of the open project's file. */
export type FileState =
  | { readonly kind: 'changed'; readonly project: Project; readonly version: number }
  | { readonly kind: 'unreadable'; readonly error: string }
  | { readonly kind: 'gone' }
  /** It holds what was last saved again. */
  | { readonly kind: 'same' }
  /** Its whole folder is no longer there. `isFound` if it was only renamed. */
  | { readonly kind: 'moved'; readonly isFound: boolean }

export interface Backup {
  readonly name: string
  readonly time: number
  /** It is work that was recovered after a crash. */
  readonly isUnsaved: boolean
}

export interface OpenedProject extends RecentProject {
  readonly project: Project
  readonly catalog: Catalog
  /** Layered files to lay out once they have been read. */
  readonly layOut: readonly string[]
  readonly polling: boolean
  readonly exports: RecentExports
  readonly targets: readonly TargetStatus[]
  readonly view: ProjectView
  readonly notices: readonly string[]
  readonly choices: ChoiceList
  readonly recovered: Recovered | null
  /** It is a backup, which the project's file does not hold. */
  readonly isUnsaved?: boolean
  /** Of the import that has just made it. */
  readonly report?: ImportReport
}

/** Another program's rig that is about to be imported. */
export interface RigOffer {
  /** The file's name, and that of its program. */
  readonly name: string
  readonly format: string
  readonly armatures: readonly string[]
  /** Where the project will go. */
  readonly folder: string
  /** It was found in a folder that was to be opened, which can still be opened for its art. */
  readonly isInFolder?: boolean
}

export interface AddedArt {
  /** Where the files now are in the project. */
  readonly paths: readonly string[]
  readonly copied: number
  readonly errors: readonly string[]
}

export interface ExportResult {
  readonly folder: string
  readonly files: readonly string[]
  /** The names of files that it did not write and would replace. If there are any, it has changed nothing. */
  readonly inTheWay: readonly string[]
  /** The names of a target's own files that it no longer has. */
  readonly removed: readonly string[]
  readonly warnings: readonly string[]
  readonly report: readonly ReportEntry[]
}

/** Of a target in the saved project. */
export interface TargetStatus {
  readonly id: Id
  readonly folder: string
  readonly isKept: boolean
  readonly state: 'current' | 'working' | 'failed' | 'out of date'
  /** From 0 to 1, while it is working. */
  readonly progress?: number
  /** Why it has failed, or is out of date. */
  readonly message?: string
  readonly warnings?: readonly string[]
  readonly inTheWay?: readonly string[]
  /** Its folder has to be chosen on this computer. */
  readonly needsFolder?: boolean
}

/** What this user last exported of a project. None of it is in the project. */
export interface RecentExports {
  /** Of one-off exports, one for each format. */
  readonly setups: readonly ExportSetup[]
  readonly last: { readonly target: Id } | { readonly format: string } | null
}

export interface MenuCommand {
  readonly id: string
  readonly label: string
  readonly accelerator?: string
  readonly enabled: boolean
  readonly checked?: boolean
}

export interface MenuGroup {
  readonly label: string
  /** Null is a separator. */
  readonly items: readonly (MenuCommand | MenuGroup | null)[]
}

/** A document as JSON, which crosses the bridge many times as fast as objects do. */
export type ProjectJson = string

/** `replace` names the files of others that the user has agreed to replace. */
export interface ExportRequests {
  /** Of one-off exports. */
  exportFolder(format: string, choose: boolean): string
  /** `stored` is what the target should hold, if a folder was chosen. */
  targetFolder(target: ExportTarget, choose: boolean): { path: string; isTrusted: boolean; stored?: string }
  rememberExports(folder: string, exports: RecentExports): void
  /** Null if a later one took its place. */
  previewExport(folder: string, project: ProjectJson, setup: ExportSetup): ExportPreview | null
  runExport(folder: string, project: ProjectJson, setup: ExportSetup, replace: readonly string[]): ExportResult | null
  /** As the project's file has it. */
  runTarget(folder: string, id: Id, replace: readonly string[]): ExportResult | null
  cancelExport(isTarget: boolean): void
  showExport(): void
}

/** A request that the user cancels gives null. */
export interface Requests extends ExportRequests {
  /** The project that the app was asked to open; or, when the page has just loaded, the one that was open before it did. */
  launch(isFirst: boolean): OpenedProject | null
  recents(): RecentProject[]
  preferences(): Preferences
  setPreferences(changes: Partial<Preferences>): void
  open(request: OpenRequest): OpenedProject | null
  /** The rig that the app was started with. */
  launchRig(): RigOffer | null
  chooseRig(): RigOffer | null
  /** These two are for the rig that was offered last. */
  chooseImportFolder(): RigOffer
  importRig(armature: string | null): OpenedProject | null
  closeProject(): void
  /** Gives the name of the copy that it kept, if another program had changed the file. */
  save(folder: string, project: ProjectJson): string | null
  saveAs(folder: string, project: ProjectJson): OpenedProject | null
  /** Opens the project where its folder is now. With `choose`, the user says where that is. */
  followFolder(folder: string, choose: boolean): OpenedProject | null
  /** `change` is the JSON of what differs from the last call, or from the project as it was opened. */
  journal(folder: string, change: string, isUnsaved: boolean): void
  /** The newest first. */
  backups(): Backup[]
  readBackup(name: string): Snapshot
  /** What another program wrote now counts as saved. */
  acceptOutsideChange(folder: string, version: number): void
  /** Work that is older than the file has been restored, so the next save keeps a copy of the file. */
  restoredOverFile(folder: string): void
  saveChoices(folder: string, choices: ChoiceList): void
  saveView(folder: string, view: ProjectView): void
  reloadArt(): void
  setPolling(on: boolean): void
  chooseArt(): AddedArt | null
  chooseArtFolder(): AddedArt | null
  /** Gives false when no paint program is chosen, and the system was left to pick one. */
  paintArt(path: string): boolean
  choosePaintProgram(): boolean
  /** Shows an art file in the file manager, or for null the project's own file. */
  showInFolder(path: string | null): void
  setMenu(menu: readonly MenuGroup[]): void
  setUnsaved(unsaved: boolean): void
  closeWindow(): void
}

/** The preload script alone makes these, from files that were really dropped on the window. */
export interface DropRequests {
  openDropped(paths: string[]): OpenedProject | null
  /** Null if none of them is another program's rig. */
  offerDropped(paths: string[]): RigOffer | null
  addDropped(paths: string[]): AddedArt
}

export interface Events {
  art: { readonly folder: string; readonly catalog: Catalog }
  command: string
  closeRequested: null
  /** Of a one-off export. */
  exportProgress: number
  targets: { readonly folder: string; readonly statuses: readonly TargetStatus[] }
  /** The system asks for a file to be opened, which `launch` or `launchRig` then gives. */
  launchRequested: null
  changedOutside: { readonly folder: string; readonly state: FileState }
  damaged: { readonly message: string; readonly backupTime: number; readonly isMissing: boolean }
  /** A folder that was to be opened holds another program's rig. */
  rigFound: RigOffer
  openElsewhere: null
}

export type Reply<T> = { readonly value: T } | { readonly error: string }

export interface Bridge<DroppedFile = unknown> {
  readonly platform: string
  request<Name extends keyof Requests>(
    name: Name,
    ...args: Parameters<Requests[Name]>
  ): Promise<ReturnType<Requests[Name]>>
  drop<Name extends keyof DropRequests>(name: Name, files: DroppedFile[]): Promise<ReturnType<DropRequests[Name]>>
  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): void
}

/** The page hands over a port under this name. It sends hashes through it, and gets a reply to each. */
export const PIXEL_PORT = 'pixel-port'

export interface PixelReply {
  readonly hash: string
  /** Null when no picture has this hash any more. */
  readonly packed: PackedBitmap | null
}

export type PixelSource = (hash: string) => Promise<Bitmap | null>

export const APP_ORIGIN = 'app://sinew'
export const thumbnailUrl = (hash: string): string => `${APP_ORIGIN}/thumbnails/${hash}`
