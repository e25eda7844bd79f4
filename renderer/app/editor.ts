import type { Catalog } from '../../shared/art/catalog'
import type { Bridge, OpenedProject, PixelSource } from '../../shared/bridge'
import type { Project } from '../../shared/model/types'
import type { Moment, Posed } from '../../shared/pose/posed'
import { receiveCatalog } from '../editor/art/live-art'
import type { EditorContext, Needs } from '../editor/context'
import { afterEdit, afterTravel, applyRules } from '../editor/history/steps'
import { createSurface } from '../editor/input/gesture'
import { ToolController } from '../editor/input/tool-controller.svelte'
import { ArtStore } from '../editor/state/art-store.svelte'
import { Camera } from '../editor/state/camera.svelte'
import { Checklist } from '../editor/state/checklist.svelte'
import { Choices } from '../editor/state/choices.svelte'
import type { Clipboard } from '../editor/state/clipboard.svelte'
import type { Dialogs } from '../editor/state/dialogs.svelte'
import { Document } from '../editor/state/document.svelte'
import { Edits } from '../editor/state/edits'
import { Exporting } from '../editor/state/exporting.svelte'
import { Journalling } from '../editor/state/journalling'
import { Meshing } from '../editor/state/meshing.svelte'
import { Panels } from '../editor/state/panels.svelte'
import { Playback, type Mode } from '../editor/state/playback.svelte'
import type { PreferenceStore } from '../editor/state/preferences.svelte'
import { Preview } from '../editor/state/preview.svelte'
import { Selection } from '../editor/state/selection.svelte'
import { StageState } from '../editor/state/stage.svelte'
import type { Toasts } from '../editor/state/toasts.svelte'
import { View } from '../editor/state/view.svelte'
import { Timeline } from '../editor/timeline/timeline.svelte'
import { graphSurface } from '../timeline/graph-surface'
import { rulerSurface } from '../timeline/ruler-surface'
import { sheetSurface } from '../timeline/sheet-surface'
import { TOOLS } from '../tools'

type AppStores = Needs<'bridge' | 'toasts' | 'dialogs' | 'clipboard' | 'preferences'>

/** Builds the stores of one open project, and connects them. It has no state of its own, and needs no window. */
export class Editor implements EditorContext {
  readonly name: string
  readonly folder: string
  readonly bridge: Bridge
  readonly toasts: Toasts
  readonly dialogs: Dialogs
  readonly clipboard: Clipboard
  readonly preferences: PreferenceStore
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

  /** A store that is given `this` may, while it is being built, read only the stores above it. */
  constructor(
    opened: OpenedProject,
    { bridge, toasts, dialogs, clipboard, preferences }: AppStores,
    pixels: PixelSource,
  ) {
    this.name = opened.name
    this.folder = opened.folder
    this.bridge = bridge
    this.toasts = toasts
    this.dialogs = dialogs
    this.clipboard = clipboard
    this.preferences = preferences

    this.journalling = new Journalling(this, opened.project)
    this.document = new Document(opened.project, {
      applyRules: (before, after) => applyRules(this, before, after),
      afterEdit: (before) => afterEdit(this, before),
      afterTravel: (before) => afterTravel(this, before),
      afterChange: () => this.journalling.touch(),
    })
    this.document.fileDiffers = opened.isUnsaved ?? false
    this.view = new View(opened.view, this.document, (view) => void bridge.request('saveView', this.folder, view))
    this.playback = new Playback(this.document, preferences, opened.view.animation, {
      afterSetMode: () => this.tools.choose(this.tools.tool.id),
      afterChoose: (id, isOther) => {
        if (isOther) this.selection.clearKeys()
        this.view.openAnimation(id)
      },
      afterHoldStill: () => {
        if (this.preview.isOn) this.timeline.tab = 'Dope sheet'
      },
    })
    this.selection = new Selection(this.document, this.playback, (ids) => this.meshing.selectionFor(ids))
    this.edits = new Edits(this.document, this.selection, this.playback, toasts)

    this.art = new ArtStore(this.document, pixels)
    this.art.polling = opened.polling
    this.choices = new Choices(opened.choices, (list) => void bridge.request('saveChoices', this.folder, list))
    this.panels = new Panels(this.art, preferences)
    this.checklist = new Checklist(this)

    this.camera = new Camera()
    this.meshing = new Meshing(this)
    this.preview = new Preview(this)
    this.stage = new StageState(this)
    this.tools = new ToolController(
      this,
      TOOLS.map((tool) => ({ ...tool, ...createSurface(tool, this) })),
    )
    this.timeline = new Timeline(this, {
      sheet: createSurface(sheetSurface, this),
      graph: createSurface(graphSurface, this),
      ruler: createSurface(rulerSurface, this),
    })
    this.exporting = new Exporting(this, opened)
    this.receive(opened.catalog)
  }

  get project(): Project {
    return this.document.project
  }

  get posed(): Posed {
    return this.stage.posed
  }

  get mode(): Mode {
    return this.playback.mode
  }

  get moment(): Moment | null {
    return this.playback.moment
  }

  receive(catalog: Catalog): void {
    this.art.enqueue(() => receiveCatalog(this, catalog).catch((error) => this.toasts.fail(error)))
  }
}
