import type {
  Bridge,
  Events,
  OpenedProject,
  OpenRequest,
  PixelSource,
  RecentProject,
  RigOffer,
} from '../../shared/bridge'
import { countsText, type ImportReport } from '../../shared/formats/import/report'
import type { Point } from '../../shared/math/point'
import { picturesAt, placeAddedArt, placeAsPainted } from '../editor/art/placing'
import { fitAll, fitMotion } from '../editor/camera/framing'
import { receiveStatuses } from '../editor/export/target-problems'
import { followOutsideChange } from '../editor/files/outside-changes'
import { offerBackup, offerRecovery } from '../editor/files/restoring'
import { save, settleUnsaved } from '../editor/files/saving'
import { Clipboard } from '../editor/state/clipboard.svelte'
import { Dialogs } from '../editor/state/dialogs.svelte'
import { PreferenceStore } from '../editor/state/preferences.svelte'
import { Toasts } from '../editor/state/toasts.svelte'
import { carryOver } from './carry-over'
import { Editor } from './editor'

/** The app around the editor: opening, saving and leaving projects. */
export class Studio {
  editor = $state.raw<Editor | null>(null)
  recents = $state.raw<readonly RecentProject[]>([])

  /** True while a project is being opened. The one that is being left then accepts no changes. */
  opening = $state(true)
  readonly dialogs = new Dialogs()
  readonly clipboard = new Clipboard()
  readonly toasts = new Toasts()
  readonly preferences: PreferenceStore
  /** Layered files that wait to be read before they are laid out. */
  private toLayOut: readonly string[] = []
  /** For an editor whose folder was moved, the one that has its work now. */
  private readonly successors = new WeakMap<object, Promise<Editor | null>>()
  private latestArt: Events['art'] | null = null
  private latestTargets: Events['targets'] | null = null
  private latestChange: Events['changedOutside'] | null = null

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
    bridge.on('launchRequested', () => this.guard(async () => (await this.mayLeave()) && this.openLaunched(false)))
    bridge.on('damaged', (damage) => this.guard(() => this.openDamaged(damage)))
    bridge.on('openElsewhere', () =>
      this.toasts.show({ message: 'That project is open in another window, which has come to the front.' }),
    )
    bridge.on('changedOutside', (change) => this.noticeChange(change))
    bridge.on('targets', (targets) => this.noticeTargets(targets))
    bridge.on('rigFound', (offer) => (this.dialogs.current = { kind: 'import', offer }))
  }

  /** Starts work whose failure the artist should hear of. */
  guard(work: () => unknown): void {
    new Promise((resolve) => resolve(work())).catch((error) => this.toasts.fail(error))
  }

  async launch(): Promise<void> {
    ;[this.recents] = await Promise.all([this.bridge.request('recents'), this.preferences.load()])
    await this.openLaunched(true)
  }

  async open(request: OpenRequest): Promise<void> {
    if (!(await this.mayLeave())) return
    const editor = await this.enter(() => this.bridge.request('open', request))
    if (request.kind !== 'sample') return
    editor?.playback.setMode('animate')
    editor?.playback.toggle()
  }

  /** Asks how to import another program's rig. */
  async offer(offer: RigOffer | null): Promise<void> {
    if (offer && (await this.mayLeave())) this.dialogs.current = { kind: 'import', offer }
  }

  /** A failure is for the dialog to show, which stays open. */
  async importRig(armature: string | null): Promise<void> {
    const editor = await this.enter(() => this.bridge.request('importRig', armature))
    const moving = editor?.project.animations.filter(({ duration }) => duration > 0) ?? []
    const first = moving.find(({ loop }) => loop) ?? moving.at(0)
    if (!editor || !first) return
    editor.playback.chooseAnimation(first.id)
    editor.playback.setMode('animate')
    fitMotion(editor, first)
    editor.playback.toggle()
  }

  /** A rig among dropped files is imported. Other files are the open project's art, or without one they are opened. */
  async drop(files: unknown[], point?: Point): Promise<void> {
    const { editor } = this
    if (this.opening) return
    const offer = await this.bridge.drop('offerDropped', files)
    if (offer) await this.offer(offer)
    else if (editor) await placeAddedArt(editor, await this.bridge.drop('addDropped', files), point)
    else await this.enter(() => this.bridge.drop('openDropped', files))
  }

  async saveAs(): Promise<void> {
    const { editor } = this
    if (!editor) return
    const copy = await this.enter(
      () => this.bridge.request('saveAs', editor.folder, JSON.stringify(editor.document.committed)),
      true,
    )
    if (copy) carryOver(editor, copy)
  }

  /** Goes on in the folder that the open project has been moved to, with all that was not saved. */
  async followFolder(choose: boolean): Promise<Editor | null> {
    const { editor } = this
    if (!editor || this.opening) return null
    const following = this.enter(() => this.bridge.request('followFolder', editor.folder, choose), true).then(
      (moved) => {
        if (!moved) return null
        moved.document.continueFrom(editor.document)
        carryOver(editor, moved)
        this.toasts.show({ message: `The project’s folder is now ${moved.folder}.` })
        return moved
      },
    )
    this.successors.set(editor, following)
    return following
  }

  async saveIfMoved(editor: object): Promise<boolean | null> {
    // A save may come before the move has been noticed, while it is being followed, or from a question that was open then.
    const known = await this.successors.get(editor)?.catch(() => null)
    const moved = known ?? (this.editor === editor ? await this.followFolder(false) : null)
    return moved && save(this, moved)
  }

  /** For a folder that holds another program's rig, when that is not to be imported. */
  async openAsArt(): Promise<void> {
    this.dialogs.current = null
    await this.enter(() => this.bridge.request('open', { kind: 'art' }))
  }

  async closeProject(): Promise<void> {
    if (!(await this.mayLeave())) return
    await this.leaving(() => this.bridge.request('closeProject').then(() => true))
    this.recents = await this.bridge.request('recents')
    this.toasts.clear()
    this.editor = null
  }

  private async openDamaged(damage: Events['damaged']): Promise<void> {
    const kind = await offerBackup(this.dialogs, damage)
    if (kind) await this.enter(() => this.bridge.request('open', { kind }))
  }

  private async openLaunched(isFirst: boolean): Promise<void> {
    await this.enter(() => this.bridge.request('launch', isFirst)).catch((error) => this.toasts.fail(error))
    this.guard(async () => this.offer(await this.bridge.request('launchRig')))
  }

  private showImportReport(editor: Editor, report: ImportReport): void {
    const { source, entries, file } = report
    if (entries.length > 0) editor.choices.add([{ kind: 'import', source, entries }])
    const message = `${countsText(report)}. All of it came over as it was, except for this:`
    const footnote = `This list is kept in “${file}”.`
    this.dialogs.current =
      entries.length > 0 ? { kind: 'report', title: `Imported “${source}”`, message, entries, footnote } : null
    if (!this.dialogs.current) this.toasts.show({ message: `Imported all of “${source}”: ${countsText(report)}.` })
  }

  warn(message: string): void {
    const actions = [
      { label: 'Show in folder', run: () => this.guard(() => this.bridge.request('showInFolder', null)) },
    ]
    this.toasts.show({ message, tone: 'warning', actions })
  }

  private async closeWindow(): Promise<void> {
    if (await this.mayLeave()) await this.leaving(() => this.bridge.request('closeWindow').then(() => true))
  }

  private async mayLeave(): Promise<boolean> {
    return this.dialogs.questions.length === 0 && (!this.editor || settleUnsaved(this, this.editor))
  }

  /** Once the artist has agreed to leave, the journal goes. If `leave` then gives nothing, or fails, the work is still here and journalled again. */
  private async leaving<T>(leave: () => Promise<T | null>, keepsWork = false): Promise<T | null> {
    const journalling = this.editor?.journalling
    await journalling?.flush(keepsWork ? undefined : false)
    journalling?.pause()
    let left: T | null = null
    try {
      return (left = await leave())
    } finally {
      if (!left) journalling?.resume()
    }
  }

  /** Opens what a request gives, in place of the open project. */
  async enter(request: () => Promise<OpenedProject | null>, keepsWork = false): Promise<Editor | null> {
    this.opening = true
    this.latestArt = this.latestChange = this.latestTargets = null
    const opened = await this.leaving(request, keepsWork).finally(() => (this.opening = false))
    if (!opened) return null
    this.toasts.clear()
    this.editor = new Editor(opened, this, this.pixels)
    this.toLayOut = opened.layOut
    const { editor } = this
    const { report, recovered } = opened
    if (report) this.showImportReport(editor, report)
    if (recovered) this.guard(() => offerRecovery(editor, recovered))
    fitAll(this.editor)
    // An empty project starts on the Art tab.
    if (opened.project.slots.length === 0) this.editor.panels.showTab('Art')
    for (const message of opened.notices) this.warn(message)
    // Events about the new project may have arrived before the reply that opened it.
    if (this.latestArt) this.receive(this.latestArt)
    if (this.latestTargets) this.noticeTargets(this.latestTargets)
    if (this.latestChange) this.noticeChange(this.latestChange)
    await this.layOutWhenRead(this.editor)
    return this.editor
  }

  private noticeTargets(targets: Events['targets']): void {
    this.latestTargets = targets
    if (this.editor?.folder === targets.folder) receiveStatuses(this.editor, targets.statuses)
  }

  private noticeChange(change: Events['changedOutside']): void {
    const { editor } = this
    this.latestChange = change
    if (editor?.folder === change.folder) this.guard(() => followOutsideChange(this, editor, change.state))
  }

  private receive(art: Events['art']): void {
    const { editor } = this
    this.latestArt = art
    if (editor?.folder !== art.folder) return
    editor.receive(art.catalog)
    this.guard(() => this.layOutWhenRead(editor))
  }

  private async layOutWhenRead(editor: Editor): Promise<void> {
    await editor.art.settled
    if (editor !== this.editor || !editor.art.catalog.complete || this.toLayOut.length === 0) return
    const paths = this.toLayOut
    this.toLayOut = []
    placeAsPainted(editor, picturesAt(editor, paths))
    const failed = editor.art.catalog.files.filter(({ path, error }) => error && paths.includes(path))
    for (const { path, error } of failed) this.toasts.fail(`${path}: ${error}`)
  }
}
