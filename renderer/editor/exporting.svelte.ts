import type { ExportResult } from '../../shared/bridge'
import type { ExportSettings } from '../../shared/formats/format'
import { formatById, FORMATS } from '../../shared/formats/registry'
import { boundsOf } from '../../shared/math/point'
import { SETUP_DEFAULTS } from '../../shared/model/defaults'
import { compareNames } from '../../shared/model/paths'
import { find } from '../../shared/model/query'
import type { ExportSetup, Project } from '../../shared/model/types'
import { paintedCorners } from '../../shared/pose/outline'
import type { Editor } from './editor.svelte'

/** In pixels. */
const SHARED_SIDE = 720
const SHARED_SCALES = [1, 0.75, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1]
const FIRST_FORMAT = 'sheet'

/** A project's exports: the one that is running, what each format was set to, and whether saves repeat it. */
export class Exporting {
  /** From 0 to 1, or null while none runs. */
  progress = $state<number | null>(null)
  followsSaves: boolean
  private queue: Promise<unknown> = Promise.resolve()
  private isSaveWaiting = false

  constructor(
    private readonly editor: Editor,
    followsSaves: boolean,
  ) {
    this.followsSaves = $state(followsSaves)
  }

  /** Undefined until there has been an export, or if a later Sinew chose a format that this one lacks. */
  get last(): ExportSetup | undefined {
    const format = FORMATS.find(({ id }) => id === this.editor.project.export?.last)
    return format && this.setupOf(format.id)
  }

  /** Resolves once no export is running or waiting. */
  get settled(): Promise<unknown> {
    return this.queue.catch(() => undefined)
  }

  get setup(): ExportSetup {
    return this.last ?? this.setupOf(FIRST_FORMAT)
  }

  setupOf(format: string): ExportSetup {
    return this.editor.project.export?.setups.find((setup) => setup.format === format) ?? this.firstSetup(format)
  }

  /** A picture that plays is for a chat or a page, where a large rig's own size would be too much. */
  private firstSetup(format: string): ExportSetup {
    const { editor } = this
    const isShrunk = formatById(format).isAnimated && editor.project.filter === 'smooth'
    const art = isShrunk ? editor.posedAt(null).shownParts() : []
    const bounds = boundsOf(art.flatMap((shown) => paintedCorners(editor.project, shown)))
    const side = bounds ? Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY) : 0
    return { ...SETUP_DEFAULTS, format, scale: SHARED_SCALES.find((scale) => side * scale <= SHARED_SIDE) ?? 0.05 }
  }

  settingsFor({ format, skipped, allSkins, ...options }: ExportSetup, project = this.editor.project): ExportSettings {
    const animations = project.animations.filter(({ id }) => !skipped.includes(id)).map(({ name }) => name)
    const worn = this.editor.view.skins.flatMap((id) => find(project.skins, id)?.name ?? [])
    const { kind, hasSkins } = formatById(format)
    const skins = allSkins && hasSkins ? [] : worn
    return {
      ...options,
      fps: kind === 'rig' ? null : options.fps,
      animations,
      skins,
      startSkins: [],
      rest: animations.length === 0,
    }
  }

  /** It goes into the project, but is no undo step. */
  remember(setup: ExportSetup, followsSaves: boolean): void {
    const { document, bridge } = this.editor
    const before = document.committed.export
    const others = before?.setups.filter(({ format }) => format !== setup.format) ?? []
    const setups = [...others, setup].sort((a, b) => compareNames(a.format, b.format))
    const after = { ...before, last: setup.format, setups }
    if (JSON.stringify(after) !== JSON.stringify(before))
      document.amend((project) => ({ ...project, export: after }), true)
    if (followsSaves !== this.followsSaves) void bridge.request('setExportOnSave', (this.followsSaves = followsSaves))
  }

  /** It waits for one that is running. Null if it was cancelled. */
  run(setup: ExportSetup, projectOf = (): Project => this.editor.document.committed): Promise<ExportResult | null> {
    const { bridge, folder } = this.editor
    const work = async (): Promise<ExportResult | null> => {
      const project = projectOf()
      this.progress = 0
      return bridge
        .request('runExport', folder, JSON.stringify(project), setup.format, this.settingsFor(setup, project))
        .finally(() => (this.progress = null))
    }
    return (this.queue = this.queue.then(work, work))
  }

  /** After a save of the project or of its art. Work that is not saved stays out of the game. */
  followSave(): Promise<ExportResult | null> | null {
    if (!this.followsSaves || !this.last || this.isSaveWaiting) return null
    this.isSaveWaiting = true
    return this.run(this.last, () => {
      this.isSaveWaiting = false
      return this.editor.document.saved
    })
  }

  cancel(): void {
    void this.editor.bridge.request('cancelExport')
  }
}
