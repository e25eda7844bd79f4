/** The native dialogs. Each gives null when it is cancelled. */
import { join } from 'node:path'
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron'
import { RIG_EXTENSIONS } from '../../shared/formats/import/readers'
import { ART_EXTENSIONS } from '../art/scan'

async function choose(window: BrowserWindow, options: OpenDialogOptions): Promise<string[] | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, options)
  return canceled || filePaths.length === 0 ? null : filePaths
}

async function chooseOne(window: BrowserWindow, options: OpenDialogOptions): Promise<string | null> {
  return (await choose(window, options))?.[0] ?? null
}

export function chooseFolder(window: BrowserWindow, title: string, defaultPath?: string): Promise<string | null> {
  return chooseOne(window, { title, defaultPath, properties: ['openDirectory', 'createDirectory'] })
}

export function chooseLayeredFile(window: BrowserWindow): Promise<string | null> {
  const filters = [{ name: 'Photoshop and OpenRaster files', extensions: ['psd', 'psb', 'ora'] }]
  return chooseOne(window, { title: 'Open a layered file', filters, properties: ['openFile'] })
}

export function chooseRig(window: BrowserWindow): Promise<string | null> {
  const filters = [
    { name: 'Spine, DragonBones and SkelForm rigs', extensions: RIG_EXTENSIONS },
    { name: 'All files', extensions: ['*'] },
  ]
  return chooseOne(window, { title: 'Import a rig', filters, properties: ['openFile'] })
}

export function chooseArt(window: BrowserWindow): Promise<string[] | null> {
  return choose(window, {
    title: 'Add art',
    filters: [{ name: 'Art', extensions: ART_EXTENSIONS }],
    properties: ['openFile', 'multiSelections'],
  })
}

export function chooseProgram(window: BrowserWindow): Promise<string | null> {
  return chooseOne(window, { title: 'Choose your paint program', properties: ['openFile'] })
}

export async function nameNewProject(
  window: BrowserWindow,
  defaultPath = join(app.getPath('documents'), 'My character'),
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: 'Name the folder of the new project',
    buttonLabel: 'Create',
    defaultPath,
    properties: ['createDirectory'],
  })
  return canceled || !filePath ? null : filePath
}
