import { join } from 'node:path'
import { shell } from 'electron'
import type { ExportRequests, ExportResult, ProjectJson } from '../../shared/bridge'
import { formatById } from '../../shared/formats/registry'
import { validateProject } from '../../shared/model/parse'
import type { Project } from '../../shared/model/types'
import { choiceKey, folderOfTarget, storedFolder } from '../export/targets'
import type { Settings } from '../project/settings'
import type { Handlers } from './ipc'
import type { StudioWindow } from './window'
import type { Workspace } from './workspace'

export const documentIn = (json: ProjectJson): Project => validateProject(JSON.parse(json))

export function exportHandlers(
  window: StudioWindow,
  workspace: Workspace,
  settings: Settings,
): Handlers<ExportRequests> {
  let lastExported: string | undefined

  function oneOffFolder(format: string): string {
    const { folder } = workspace.current
    return (
      settings.forProject(folder).oneOffFolders?.[formatById(format).id] ?? join(folder, 'export', 'one-off', format)
    )
  }

  function noted(result: ExportResult | null): ExportResult | null {
    lastExported = result?.files.at(0) ?? lastExported
    return result
  }

  return {
    async exportFolder(format, choose) {
      const { folder } = workspace.current
      const chosen = choose ? await workspace.dialogs.chooseFolder('Export to', oneOffFolder(format)) : null
      if (chosen !== null)
        await settings.updateProject(folder, {
          oneOffFolders: { ...settings.forProject(folder).oneOffFolders, [format]: chosen },
        })
      return oneOffFolder(format)
    },
    async targetFolder(target, choose) {
      const { folder, targets } = workspace.current
      const before = folderOfTarget(folder, target, settings.forProject(folder))
      const chosen = choose ? await workspace.dialogs.chooseFolder(`Export “${target.name}” to`, before.path) : null
      if (chosen === null) return before
      // Saying where a teammate's folder is on this computer changes nothing in the project.
      const stored = before.isTrusted ? storedFolder(folder, chosen) : target.folder
      const targetFolders = {
        ...settings.forProject(folder).targetFolders,
        [choiceKey({ ...target, folder: stored })]: chosen,
      }
      await settings.updateProject(folder, { targetFolders })
      targets.update()
      return { path: chosen, isTrusted: true, stored }
    },
    rememberExports: (folder, exports) => settings.updateProject(workspace.sessionOf(folder).folder, { exports }),
    previewExport: (folder, project, setup) =>
      workspace.sessionOf(folder).exporter.preview({ project: documentIn(project), setup }),
    async runExport(folder, project, setup, replace) {
      const { exporter } = workspace.sessionOf(folder)
      const report = (fraction: number): void => window.send('exportProgress', fraction)
      return noted(
        await exporter.runOnce({ project: documentIn(project), setup }, oneOffFolder(setup.format), replace, report),
      )
    },
    runTarget: async (folder, id, replace) => noted(await workspace.sessionOf(folder).targets.run(id, replace)),
    async cancelExport(isTarget) {
      if (isTarget) workspace.session?.targets.cancel()
      else await workspace.session?.exporter.cancel()
    },
    showExport() {
      if (lastExported !== undefined) shell.showItemInFolder(lastExported)
    },
  }
}
