import type { Bridge, ExportResult, OpenedProject, RecentExports, TargetStatus } from '../../../shared/bridge'
import { changeTarget, newTarget, newTargetId, targetsOf, withTargets } from '../../../shared/edit/targets'
import { formatById, FORMATS } from '../../../shared/formats/registry'
import { boundsOf } from '../../../shared/math/point'
import { SETUP_DEFAULTS } from '../../../shared/model/export-defaults'
import { find } from '../../../shared/model/query'
import type { ExportSetup, ExportTarget, Id, Project } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import type { Document } from './document.svelte'
import type { StageState } from './stage.svelte'
import type { View } from './view.svelte'

/** A target, or the format of a one-off export. */
export type ExportChoice = NonNullable<RecentExports['last']>

/** In pixels. */
const SHARED_SIDE = 720
const SHARED_SCALES = [1, 0.75, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1]
/** Many phones load no larger texture. */
export const SAFE_PAGE_SIDE = 4096

export const isKnownFormat = (format: string): boolean => FORMATS.some(({ id }) => id === format)

/** What `Exporting` reads. */
interface Sources {
  readonly name: string
  readonly folder: string
  readonly bridge: Bridge
  readonly project: Project
  readonly document: Document
  readonly view: View
  readonly stage: StageState
}

/** A project's export targets as the window knows them, and its one-off exports. The main process keeps the targets up to date. */
export class Exporting {
  /** Of a one-off export: from 0 to 1, or null while none runs. */
  progress = $state<number | null>(null)
  statuses: readonly TargetStatus[]
  /** True while the artist waits for a target. Its failure then needs no toast. */
  isAsked = false
  private recent: RecentExports
  private running: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly editor: Sources,
    { exports, targets }: Pick<OpenedProject, 'exports' | 'targets'>,
  ) {
    this.recent = $state.raw(exports)
    this.statuses = $state.raw(targets)
  }

  get targets(): readonly ExportTarget[] {
    return targetsOf(this.editor.document.committed)
  }

  /** What Export Again repeats. Null until there has been an export. */
  get last(): ExportChoice | null {
    const { last } = this.recent
    if (last && ('target' in last ? find(this.targets, last.target) : isKnownFormat(last.format))) return last
    const first = this.targets.at(0)
    return first ? { target: first.id } : null
  }

  /** Resolves once no one-off export is running. */
  get settled(): Promise<unknown> {
    return this.running.catch(() => undefined)
  }

  nameOf(choice: ExportChoice): string {
    return 'target' in choice ? (find(this.targets, choice.target)?.name ?? '') : formatById(choice.format).name
  }

  isKept({ id, keepUpToDate }: ExportTarget): boolean {
    return keepUpToDate ?? find(this.statuses, id)?.isKept ?? false
  }

  /** For a one-off export, which starts in the skins that are on stage. */
  setupOf(format: string): ExportSetup {
    const { project, view } = this.editor
    const setup = this.recent.setups.find((known) => known.format === format) ?? this.firstSetup(format)
    const areGone = setup.animations?.length && !setup.animations.some((id) => find(project.animations, id))
    const animations = areGone ? null : setup.animations
    return { ...setup, animations, startSkins: view.skins }
  }

  /** Null if it was cancelled. */
  async runOnce(setup: ExportSetup, replace: readonly string[]): Promise<ExportResult | null> {
    const { bridge, folder, document } = this.editor
    this.progress = 0
    const running = bridge.request('runExport', folder, JSON.stringify(document.committed), setup, replace)
    this.running = running
    const result = await running.finally(() => (this.progress = null))
    const others = this.recent.setups.filter(({ format }) => format !== setup.format)
    if (result) this.remember({ setups: [...others, setup], last: { format: setup.format } })
    return result
  }

  /** As it is saved. Null if it was cancelled. */
  runTarget(id: Id, replace: readonly string[]): Promise<ExportResult | null> {
    this.remember({ ...this.recent, last: { target: id } })
    this.isAsked = true
    return this.editor.bridge
      .request('runTarget', this.editor.folder, id, replace)
      .finally(() => (this.isAsked = false))
  }

  addTarget(setup: ExportSetup): Id {
    const { document, name: fileName } = this.editor
    const own = {
      id: newTargetId(),
      name: formatById(setup.format).name.replace(/ \d.*/, ''),
      fileName,
    }
    this.setTargets([...this.targets, newTarget(document.committed, setup, own)])
    return own.id
  }

  change(id: Id, changes: Partial<ExportTarget>): void {
    this.setTargets(targetsOf(changeTarget(this.editor.document.committed, id, changes)))
  }

  /** They go into the project, but are no undo step. */
  setTargets(targets: readonly ExportTarget[]): void {
    this.editor.document.amend((project) => withTargets(project, targets), true)
  }

  /** Resolves to whether one was chosen. */
  async chooseFolder(target: ExportTarget): Promise<boolean> {
    const { stored } = await this.editor.bridge.request('targetFolder', target, true)
    if (stored !== undefined && stored !== target.folder) this.change(target.id, { folder: stored })
    return stored !== undefined
  }

  cancel(isTarget: boolean): void {
    void this.editor.bridge.request('cancelExport', isTarget)
  }

  private remember(recent: RecentExports): void {
    this.recent = recent
    void this.editor.bridge.request('rememberExports', this.editor.folder, recent)
  }

  /** An animated picture of a large rig starts scaled down, as it is usually for a chat or a web page. */
  private firstSetup(format: string): ExportSetup {
    const { editor } = this
    const isShrunk = formatById(format).isAnimated && editor.project.filter === 'smooth'
    const art = isShrunk ? editor.stage.posedAt(null).shownParts() : []
    const bounds = boundsOf(art.flatMap((shown) => paintedCorners(editor.project, shown)))
    const side = bounds ? Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY) : 0
    const scale = SHARED_SCALES.find((factor) => side * factor <= SHARED_SIDE) ?? 0.05
    return { ...SETUP_DEFAULTS, format, scale, pageSide: SAFE_PAGE_SIDE, spineVersion: '4.3' }
  }
}
