import type { Bridge } from '../../shared/bridge'
import type { Project } from '../../shared/model/types'
import type { Moment, Posed } from '../../shared/pose/posed'
import type { ToolController } from './input/tool-controller.svelte'
import type { ArtStore } from './state/art-store.svelte'
import type { Camera } from './state/camera.svelte'
import type { Checklist } from './state/checklist.svelte'
import type { Choices } from './state/choices.svelte'
import type { Clipboard } from './state/clipboard.svelte'
import type { Dialogs } from './state/dialogs.svelte'
import type { Document } from './state/document.svelte'
import type { Edits } from './state/edits'
import type { Exporting } from './state/exporting.svelte'
import type { Journalling } from './state/journalling'
import type { Meshing } from './state/meshing.svelte'
import type { Panels } from './state/panels.svelte'
import type { Mode, Playback } from './state/playback.svelte'
import type { PreferenceStore } from './state/preferences.svelte'
import type { Preview } from './state/preview.svelte'
import type { Selection } from './state/selection.svelte'
import type { StageState } from './state/stage.svelte'
import type { Toasts } from './state/toasts.svelte'
import type { View } from './state/view.svelte'
import type { Timeline } from './timeline/timeline.svelte'

/** The stores of an open project. The table of commands and the window are given all of them; any other module takes its `Needs`. */
export interface EditorContext {
  readonly name: string
  readonly folder: string

  /** Short for `document.project`, `stage.posed`, `playback.mode` and `playback.moment`, which are read everywhere. */
  readonly project: Project
  readonly posed: Posed
  readonly mode: Mode
  readonly moment: Moment | null

  readonly document: Document
  readonly edits: Edits
  readonly selection: Selection
  readonly playback: Playback
  readonly view: View
  readonly art: ArtStore
  readonly choices: Choices
  readonly camera: Camera
  readonly stage: StageState
  readonly meshing: Meshing
  readonly tools: ToolController
  readonly timeline: Timeline
  readonly preview: Preview
  readonly panels: Panels
  readonly checklist: Checklist
  readonly exporting: Exporting
  readonly journalling: Journalling

  /** These belong to the app, and outlast the project. */
  readonly bridge: Bridge
  readonly toasts: Toasts
  readonly dialogs: Dialogs
  readonly clipboard: Clipboard
  readonly preferences: PreferenceStore
}

/** A module lists the stores that it uses, and can reach no others: `editor: Needs<'project' | 'selection'>`. */
export type Needs<Name extends keyof EditorContext> = Pick<EditorContext, Name>
