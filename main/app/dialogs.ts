import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron'
import { RIG_EXTENSIONS } from '../../shared/formats/import/readers'
import { ART_EXTENSIONS, LAYERED_EXTENSIONS } from '../../shared/image/decode'
import type { Settings } from '../project/settings'

/** Each has a folder of its own that it starts in. */
type Purpose = 'projects' | 'layered' | 'rigs' | 'art' | 'programs'

const FOLDER: OpenDialogOptions['properties'] = ['openDirectory', 'createDirectory']

/**
 * The native dialogs. Each gives null when it is cancelled. All name the folder to start in, since Electron would
 * otherwise open them in Downloads each time.
 */
export class Dialogs {
  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Settings,
  ) {}

  async chooseFolder(title: string, defaultPath: string): Promise<string | null> {
    return (await this.show({ title, defaultPath, properties: FOLDER }))?.[0] ?? null
  }

  chooseProject(): Promise<string | null> {
    return this.chooseOne('projects', { title: 'Open a project or a folder of art', properties: FOLDER })
  }

  chooseLayeredFile(): Promise<string | null> {
    const filters = [{ name: 'Photoshop and OpenRaster files', extensions: LAYERED_EXTENSIONS }]
    return this.chooseOne('layered', { title: 'Open a layered file', filters, properties: ['openFile'] })
  }

  chooseRig(): Promise<string | null> {
    const filters = [
      { name: 'Spine, DragonBones and SkelForm rigs', extensions: RIG_EXTENSIONS },
      { name: 'All files', extensions: ['*'] },
    ]
    return this.chooseOne('rigs', { title: 'Import a rig', filters, properties: ['openFile'] })
  }

  chooseArt(project: string): Promise<string[] | null> {
    const filters = [{ name: 'Art', extensions: ART_EXTENSIONS }]
    return this.choose('art', { title: 'Add art', filters, properties: ['openFile', 'multiSelections'] }, project)
  }

  chooseProgram(): Promise<string | null> {
    const programs = { darwin: '/Applications', win32: process.env.ProgramFiles }[process.platform as string]
    return this.chooseOne(
      'programs',
      { title: 'Choose your paint program', properties: ['openFile'] },
      programs ?? '/usr/bin',
    )
  }

  async nameNewProject(defaultPath = join(this.folderFor('projects'), 'My character')): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: 'Name the folder of the new project',
      buttonLabel: 'Create',
      defaultPath,
      properties: ['createDirectory'],
    })
    if (canceled || !filePath) return null
    this.remember('projects', filePath)
    return filePath
  }

  private folderFor(purpose: Purpose, first = app.getPath('documents')): string {
    const last = this.settings.values.dialogFolders[purpose] as string | undefined
    return last !== undefined && existsSync(last) ? last : first
  }

  private remember(purpose: Purpose, chosen: string): void {
    void this.settings.update({ dialogFolders: { ...this.settings.values.dialogFolders, [purpose]: dirname(chosen) } })
  }

  private async show(options: OpenDialogOptions): Promise<string[] | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, options)
    return canceled || filePaths.length === 0 ? null : filePaths
  }

  private async choose(purpose: Purpose, options: OpenDialogOptions, first?: string): Promise<string[] | null> {
    const paths = await this.show({ ...options, defaultPath: this.folderFor(purpose, first) })
    if (paths) this.remember(purpose, paths[0])
    return paths
  }

  private async chooseOne(purpose: Purpose, options: OpenDialogOptions, first?: string): Promise<string | null> {
    return (await this.choose(purpose, options, first))?.[0] ?? null
  }
}
