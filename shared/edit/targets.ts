/** The project's export targets. */
import { InputError } from '../errors'
import { safeFileName } from '../model/file-names'
import { foldPath } from '../model/paths'
import type { ExportSetup, ExportTarget, Id, Project } from '../model/types'
import { uniqueArtName } from './records'

export const targetsOf = (project: Project): readonly ExportTarget[] => project.export?.targets ?? []

export function withTargets(project: Project, targets: readonly ExportTarget[]): Project {
  const { export: before, ...rest } = project
  const isBare = targets.length === 0 && Object.keys(before ?? {}).every((key) => key === 'targets')
  return isBare ? rest : { ...rest, export: { ...before, targets } }
}

/** It is random, since the files of two projects' targets may lie in one folder of a game. */
export const newTargetId = (): Id => `t${crypto.randomUUID().slice(0, 8)}`

export function newTarget(
  project: Project,
  setup: ExportSetup,
  own: Pick<ExportTarget, 'id' | 'name' | 'fileName'>,
): ExportTarget {
  const others = targetsOf(project)
  const name = uniqueArtName(others, own.name)
  const folders = others.map(({ folder }) => ({ name: foldPath(folder) }))
  const folder = uniqueArtName(folders, `export/${foldPath(safeFileName(name))}`)
  return { ...setup, ...own, name, folder, keepUpToDate: true }
}

export function changeTarget(project: Project, id: Id, changes: Partial<ExportTarget>): Project {
  const targets = targetsOf(project)
  if (changes.name === '') throw new InputError('A target needs a name.')
  if (targets.some((other) => other.id !== id && other.name === changes.name))
    throw new InputError(`There is a target named “${changes.name}” already.`)
  return withTargets(
    project,
    targets.map((target) => (target.id === id ? { ...target, ...changes } : target)),
  )
}
