import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { shell } from 'electron'
import type { DropRequests, Requests } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import { listBackups, readBackup } from '../project/backups'
import { writeChoices } from '../project/choices'
import { isProjectFolder, projectFileIn } from '../project/store'
import { writeView } from '../project/view'
import { documentIn, exportHandlers } from './export-handlers'
import { rigAmong } from './importing'
import type { Handlers } from './ipc'
import type { Launching } from './launching'
import { setMenu } from './menu'
import { openForPainting } from './paint'
import { readPreferences } from './preferences'
import type { Settings } from '../project/settings'
import type { StudioWindow } from './window'
import type { Workspace } from './workspace'

export interface AppParts {
  readonly window: StudioWindow
  readonly workspace: Workspace
  readonly settings: Settings
  readonly launching: Launching
}

export function createHandlers({
  window,
  workspace,
  settings,
  launching,
}: AppParts): Handlers<Requests> & Handlers<DropRequests> {
  const { importing, dialogs } = workspace

  function artFile(path: string): string {
    const { folder, library } = workspace.current
    if (!library.catalog.files.some((file) => file.path === path)) throw new InputError(`${path}: the file is missing`)
    return join(folder, path)
  }

  return {
    async launch(isFirst) {
      const asked = launching.takeProject()
      if (!asked) return isFirst && workspace.session ? workspace.describe(workspace.session) : null
      // A studio that was started only for a project that another has open has nothing to show.
      const { onTaken } = workspace
      if (isFirst) workspace.onTaken = () => window.native.close()
      return workspace.openPath(asked.path, asked.reading).finally(() => (workspace.onTaken = onTaken))
    },
    recents: () =>
      settings.values.recents.filter(isProjectFolder).map((folder) => ({ folder, name: basename(folder) })),
    preferences: () => readPreferences(settings.values.preferences),
    setPreferences: (changes) => settings.update({ preferences: { ...settings.values.preferences, ...changes } }),
    open: (request) => workspace.open(request),
    openDropped: ([path]) => (path === undefined ? null : workspace.openPath(path)),
    launchRig() {
      const path = launching.takeRig()
      return path === undefined ? null : importing.offer(path)
    },
    async chooseRig() {
      const path = await dialogs.chooseRig()
      return path === null ? null : importing.offer(path)
    },
    offerDropped(paths) {
      const path = rigAmong(paths)
      return path === undefined ? null : importing.offer(path)
    },
    chooseImportFolder: () => importing.chooseFolder(),
    async importRig(armature) {
      const { folder, report } = await importing.run(armature)
      const opened = await workspace.openPath(folder)
      return opened && { ...opened, report }
    },
    closeProject: () => workspace.close(),
    save: (folder, project) => workspace.sessionOf(folder).save(documentIn(project)),
    saveAs: (folder, project) => workspace.saveAs(workspace.sessionOf(folder), documentIn(project)),
    journal: (folder, change, isUnsaved) =>
      workspace
        .sessionOf(folder)
        .journal.record(JSON.parse(change), isUnsaved)
        // That the whole folder has gone is told by itself.
        .catch((error) => (existsSync(folder) ? Promise.reject(error) : undefined)),
    backups: () => listBackups(workspace.current.folder),
    readBackup: (name) => readBackup(workspace.current.folder, name),
    followFolder: (folder, choose) => workspace.followFolder(workspace.sessionOf(folder), choose),
    acceptOutsideChange: (folder, version) => workspace.sessionOf(folder).file.acceptTheirs(version),
    restoredOverFile: (folder) => workspace.sessionOf(folder).file.markOvertaken(),
    saveChoices: (folder, choices) => writeChoices(workspace.sessionOf(folder).folder, choices),
    saveView: (folder, view) => writeView(workspace.sessionOf(folder).folder, view),

    reloadArt: () => workspace.current.reloadArt(),
    setPolling(polling) {
      workspace.current.setPolling(polling)
      return settings.updateProject(workspace.current.folder, { polling })
    },
    async chooseArt() {
      const paths = await dialogs.chooseArt(workspace.current.folder)
      return paths && workspace.current.addArt(paths)
    },
    async chooseArtFolder() {
      const folder = await dialogs.chooseFolder('Choose a folder of art', workspace.current.folder)
      return folder === null ? null : workspace.current.addArt([folder])
    },
    addDropped: (paths) => workspace.current.addArt(paths),
    async paintArt(path) {
      const { paintProgram } = settings.values
      await openForPainting(artFile(path), paintProgram)
      return paintProgram !== null
    },
    async choosePaintProgram() {
      const paintProgram = await dialogs.chooseProgram()
      if (paintProgram !== null) await settings.update({ paintProgram })
      return paintProgram !== null
    },
    showInFolder: (path) =>
      shell.showItemInFolder(path === null ? projectFileIn(workspace.current.folder) : artFile(path)),

    ...exportHandlers(window, workspace, settings),

    setMenu: (menu) => setMenu(menu, (command) => window.send('command', command)),
    setUnsaved: (unsaved) => window.setUnsaved(unsaved),
    closeWindow() {
      window.setUnsaved(false)
      window.native.close()
    },
  }
}
