import { stat } from 'node:fs/promises'
import { InputError } from '../../shared/errors'
import { isRigName } from '../../shared/formats/import/readers'
import { countsText } from '../../shared/formats/import/report'
import { reportLines } from '../../shared/report'
import { counted } from '../../shared/text'
import { atFile } from '../file-errors'
import { importArt } from '../project/import'
import { importRig } from '../project/import-rig'
import { print, warn } from './output'

export async function importProject(source: string, folder: string, armature?: string): Promise<void> {
  if (isRigName(source) && !(await atFile(source, () => stat(source))).isDirectory()) {
    const report = await importRig(source, folder, armature)
    warn(reportLines(report.entries))
    return print(`${folder}: ${countsText(report)}`)
  }
  if (armature !== undefined)
    throw new InputError(`${source}: it is not a DragonBones file, so it has no armatures to choose from`)
  const { project, warnings } = await importArt(source, folder)
  warn(warnings)
  print(`${folder}: ${counted(project.bones.length, 'bone')}, ${counted(project.parts.length, 'part')}`)
}
