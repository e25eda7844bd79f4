import type { ExportResult } from '../../shared/bridge'
import type { ExportSettings } from '../../shared/formats/format'
import { formatById, FORMATS } from '../../shared/formats/registry'
import { SETUP_DEFAULTS } from '../../shared/model/defaults'
import { find } from '../../shared/model/query'
import type { ExportSetup, Project } from '../../shared/model/types'
import type { Editor } from './editor.svelte'

const FIRST_SETUP: ExportSetup = { ...SETUP_DEFAULTS, format: 'sheet' }

/** A project's exports: the one that is running, what the last was set to, and whether saves repeat it. */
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
    const setup = this.editor.project.export
    return FORMATS.some(({ id }) => id === setup?.format) ? setup : undefined
  }

  /** Resolves once no export is running or waiting. */
  get settled(): Promise<unknown> {
    return this.queue.catch(() => undefined)
  }

  get setup(): ExportSetup {
    return this.last ?? FIRST_SETUP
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
      rest: animations.length === 0,
      crop: null,
    }
  }

  /** It goes into the project, but is no undo step. */
  remember(setup: ExportSetup, followsSaves: boolean): void {
    const { document, bridge } = this.editor
    if (JSON.stringify(setup) !== JSON.stringify(document.committed.export))
      document.amend(
        (project) => ({ ...project, export: setup }),
        () => true,
      )
    if (followsSaves !== this.followsSaves) void bridge.request('setExportOnSave', (this.followsSaves = followsSaves))
  }

  /** It waits for one that is running. Null if it was cancelled. */
  run(setup: ExportSetup, projectOf = (): Project => this.editor.document.committed): Promise<ExportResult | null> {
    const { bridge, folder } = this.editor
    const work = async (): Promise<ExportResult | null> => {
      const project = projectOf()
      this.progress = 0
      return bridge
        .request('runExport', folder, project, setup.format, this.settingsFor(setup, project))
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
