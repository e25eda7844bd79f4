import type {
  Bridge,
  Events,
  OpenedProject,
  OpenRequest,
  PixelSource,
  RecentProject,
  RigOffer,
} from '../../shared/bridge'
import type { Clip } from '../../shared/edit/copy'
import type { KeyClip } from '../../shared/edit/keys/clip'
import { messageOf } from '../../shared/errors'
import { countsText, type ImportReport } from '../../shared/formats/import/report'
import type { ReportEntry } from '../../shared/formats/report'
import type { Point } from '../../shared/math/point'
import type { Id } from '../../shared/model/types'
import { Editor } from './editor.svelte'
import { EXPORT_TOPIC, tellOfExport } from './export-notices'
import { fitAll } from './framing'
import { picturesAt, placeAtHome, takeAddedArt } from './placing'
import { PreferenceStore } from './preferences.svelte'
import { Toasts } from './toasts.svelte'

export type UnsavedChoice = 'save' | 'discard' | 'cancel'

export interface Reported {
  readonly title: string
  readonly message: string
  readonly entries: readonly ReportEntry[]
  readonly footnote?: string
}

export type Dialog =
  | { readonly kind: 'export' | 'palette' | 'shortcuts' | 'split' }
  | { readonly kind: 'relink'; readonly image: Id }
  | { readonly kind: 'import'; readonly offer: RigOffer }
  | ({ readonly kind: 'report' } & Reported)
  | { readonly kind: 'unsaved'; answer(choice: UnsavedChoice): void }

/** The app around the editor: opening, saving and leaving projects. */
export class Studio {
  editor = $state.raw<Editor | null>(null)
  recents = $state.raw<readonly RecentProject[]>([])
  dialog = $state.raw<Dialog | null>(null)
  /** Meanwhile the project that is being left takes no more changes. */
  opening = $state(true)
  /** It outlasts the project, so that a limb can be pasted into another. */
  clipboard = $state.raw<(Clip & { readonly folder: string }) | null>(null)
  /** Keys or a pose, with the things that were selected as it was copied. */
  keyClipboard = $state.raw<{ clip: KeyClip; isPose: boolean; selection: readonly Id[] } | null>(null)
  readonly toasts = new Toasts()
  readonly preferences: PreferenceStore
  /** Layered files that wait to be read before they are laid out. */
  private toLayOut: readonly string[] = []
  private latestArt: Events['art'] | null = null

  constructor(
    readonly bridge: Bridge,
    private readonly pixels: PixelSource,
  ) {
    this.preferences = new PreferenceStore(bridge)
    bridge.on('art', (art) => this.receive(art))
    bridge.on('exportProgress', (fraction) => {
      if (this.editor && this.editor.exporting.progress !== null) this.editor.exporting.progress = fraction
    })
    bridge.on('closeRequested', () => this.guard(() => this.closeWindow()))
  }

  /** Starts work whose failure the artist should hear of. */
  guard(work: () => unknown): void {
    new Promise((resolve) => resolve(work())).catch((error) => this.toasts.fail(error))
  }

  async launch(): Promise<void> {
    await this.preferences.load()
    this.recents = await this.bridge.request('recents')
    await this.enter(() => this.bridge.request('launch')).catch((error) => this.toasts.fail(error))
    this.guard(async () => this.offer(await this.bridge.request('launchRig')))
  }

  async open(request: OpenRequest): Promise<void> {
    if (!(await this.mayLeave())) return
    const editor = await this.enter(() => this.bridge.request('open', request))
    if (request.kind !== 'sample') return
    editor?.setMode('animate')
    editor?.playback.toggle()
  }

  /** Asks how to import another program's rig. */
  async offer(offer: RigOffer | null): Promise<void> {
    if (offer && (await this.mayLeave())) this.dialog = { kind: 'import', offer }
  }

  /** A failure is for the dialog to show, which stays open. */
  async importRig(armature: string | null): Promise<void> {
    const editor = await this.enter(() => this.bridge.request('importRig', armature))
    const moving = editor?.project.animations.filter(({ duration }) => duration > 0) ?? []
    const first = moving.find(({ loop }) => loop) ?? moving.at(0)
    if (!editor || !first) return
    editor.chooseAnimation(first.id)
    editor.setMode('animate')
    editor.playback.toggle()
  }

  /** A rig among dropped files is imported. Other files are the open project's art, or without one they are opened. */
  async drop(files: unknown[], point?: Point): Promise<void> {
    const { editor } = this
    if (this.opening) return
    const offer = await this.bridge.drop('offerDropped', files)
    if (offer) await this.offer(offer)
    else if (editor) await takeAddedArt(editor, await this.bridge.drop('addDropped', files), point)
    else await this.enter(() => this.bridge.drop('openDropped', files))
  }

  async save(): Promise<void> {
    if (!this.editor) return
    const { editor } = this
    const { document, folder } = editor
    const project = document.committed
    const kept = await this.bridge.request('save', folder, project).catch((cause) => {
      throw new Error(`Not saved; your work is still here. ${messageOf(cause)}`, { cause })
    })
    document.markSaved(project)
    this.exportAfterSave(editor)
    if (kept !== null) this.warn(`Another program had changed the project. Its version is kept as “${kept}”.`)
  }

  async closeProject(): Promise<void> {
    if (!(await this.mayLeave())) return
    await this.bridge.request('closeProject')
    this.recents = await this.bridge.request('recents')
    this.toasts.clear()
    this.editor = null
  }

  private tellOf(report: ImportReport): void {
    const { source, entries, file } = report
    const message = `${countsText(report)}. All of it came over as it was, except for this:`
    const footnote = `This list is kept in “${file}”.`
    this.dialog =
      entries.length > 0 ? { kind: 'report', title: `Imported “${source}”`, message, entries, footnote } : null
    if (!this.dialog) this.toasts.show({ message: `Imported all of “${source}”: ${countsText(report)}.` })
  }

  private exportAfterSave({ exporting }: Editor): void {
    exporting.followSave()?.then(
      (result) => tellOfExport(this, result),
      (error) => this.toasts.show({ topic: EXPORT_TOPIC, tone: 'error', message: `Not exported. ${messageOf(error)}` }),
    )
  }

  private warn(message: string): void {
    const actions = [
      { label: 'Show in folder', run: () => this.guard(() => this.bridge.request('showInFolder', null)) },
    ]
    this.toasts.show({ message, tone: 'warning', actions })
  }

  private async closeWindow(): Promise<void> {
    if (await this.mayLeave()) await this.bridge.request('closeWindow')
  }

  /** Asks about unsaved work. A save that fails throws, and so nothing is left. */
  private async mayLeave(): Promise<boolean> {
    if (this.dialog?.kind === 'unsaved') return false
    if (!this.editor?.document.unsaved) return true
    const choice = await new Promise<UnsavedChoice>((answer) => (this.dialog = { kind: 'unsaved', answer }))
    this.dialog = null
    if (choice === 'save') await this.save()
    await this.editor.exporting.settled
    return choice !== 'cancel'
  }

  private async enter(request: () => Promise<OpenedProject | null>): Promise<Editor | null> {
    this.opening = true
    this.latestArt = null
    const opened = await request().finally(() => (this.opening = false))
    if (!opened) return null
    this.toasts.clear()
    this.editor = new Editor(opened, this.bridge, this.toasts, this.preferences, this.pixels)
    this.toLayOut = opened.layOut
    if (opened.report) this.tellOf(opened.report)
    fitAll(this.editor)
    // The way to begin is in the Art tab.
    if (opened.project.slots.length === 0) this.editor.showTab('Art')
    for (const message of opened.notices) this.warn(message)
    // The first update may have overtaken the reply.
    if (this.latestArt) this.receive(this.latestArt)
    await this.layOutWhenRead(this.editor)
    return this.editor
  }

  private receive(art: Events['art']): void {
    const { editor } = this
    this.latestArt = art
    if (editor?.folder !== art.folder) return
    const paintOf = (): string => editor.document.saved.images.map(({ hash }) => hash).join()
    const before = paintOf()
    editor.receive(art.catalog)
    void editor.artSettled.then(() => editor === this.editor && paintOf() !== before && this.exportAfterSave(editor))
    this.guard(() => this.layOutWhenRead(editor))
  }

  private async layOutWhenRead(editor: Editor): Promise<void> {
    await editor.artSettled
    if (editor !== this.editor || !editor.art.catalog.complete || this.toLayOut.length === 0) return
    const paths = this.toLayOut
    this.toLayOut = []
    placeAtHome(editor, picturesAt(editor, paths))
    const failed = editor.art.catalog.files.filter(({ path, error }) => error && paths.includes(path))
    for (const { path, error } of failed) this.toasts.fail(`${path}: ${error}`)
  }
}
