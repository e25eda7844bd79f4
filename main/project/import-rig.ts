/** Makes a project from a Spine, DragonBones or SkelForm file. */
import { basename, join } from 'node:path'
import { InputError } from '../../shared/errors'
import type { RigFile, RigReader } from '../../shared/formats/import/reader'
import { rigFormatOf } from '../../shared/formats/import/readers'
import { reportText, type ImportReport } from '../../shared/formats/import/report'
import { encodePng, withoutExportMark } from '../../shared/image/encode-png'
import { hashOf } from '../art/digest'
import { freePath, readRigFile } from '../art/files'
import { atFile } from '../file-errors'
import { checkVacant, createProject } from './new-files'
import { surroundingsOf } from './surroundings'

export interface RigSummary {
  readonly format: string
  readonly armatures: readonly string[]
}

async function openRig(source: string): Promise<RigSummary & { file: RigFile; reader: RigReader }> {
  const file = { name: basename(source), bytes: await readRigFile(source), beside: await surroundingsOf(source) }
  const format = rigFormatOf(file)
  const reader = await format.load()
  return { file, reader, format: format.name, armatures: reader.armatures?.(file) ?? [] }
}

export async function summariseRig(source: string): Promise<RigSummary> {
  const { format, armatures } = await atFile(source, () => openRig(source))
  return { format, armatures }
}

/** What did not come over as it was is also written into the project, as text. */
export async function importRig(source: string, folder: string, armature?: string): Promise<ImportReport> {
  checkVacant(folder)
  const { format, rig } = await atFile(source, async () => {
    const { file, reader, ...summary } = await openRig(source)
    if (armature !== undefined && !reader.armatures)
      throw new InputError(`a ${summary.format} file has no armatures to choose from`)
    return { ...summary, rig: await reader.read(file, armature) }
  })
  const { bones, parts, images, skins, constraints, animations } = rig.project
  const counts = Object.entries({
    bone: bones,
    part: parts,
    image: images,
    skin: skins,
    constraint: constraints,
    animation: animations,
  })
  const report: ImportReport = {
    source: basename(source),
    format,
    counts: counts.map(([noun, things]) => ({ noun, count: things.length })),
    entries: rig.report,
    file: rig.report.length > 0 ? basename(freePath(join(folder, 'Import report.txt'), '.txt')) : null,
  }
  await createProject(folder, async (add) => {
    for (const [path, bitmap] of rig.art) await add(path, withoutExportMark(encodePng(bitmap)))
    if (report.file !== null) await add(report.file, new TextEncoder().encode(reportText(report)))
    const hashed = images.map((image) => {
      const bitmap = rig.art.get(image.path)
      return bitmap ? { ...image, hash: hashOf(bitmap) } : image
    })
    return { ...rig.project, images: hashed }
  })
  return report
}
