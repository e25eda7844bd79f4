/** The commands that report on a project: `info`, `pose` and `check`. */
import { findProblems } from '../../shared/art/problems'
import { tidy } from '../../shared/math/scalar'
import { byName, get } from '../../shared/model/query'
import type { Project } from '../../shared/model/types'
import { Posed } from '../../shared/pose/posed'
import { counted } from '../../shared/text'
import { ArtLibrary } from '../art/library'
import { atFile } from '../file-errors'
import { loadProject } from '../project/load'
import { readProject } from '../project/store'
import { note, print, warn } from './output'

export async function info(folder: string): Promise<void> {
  const { bones, skins, animations } = await readProject(folder)
  print(
    JSON.stringify({
      bones: bones.map(({ name }) => name),
      skins: skins.map(({ name }) => name),
      animations: animations.map(({ name, duration, fps }) => ({ name, duration, fps })),
    }),
  )
}

export interface PoseOptions {
  readonly animation?: string
  readonly time?: readonly number[]
  readonly skin?: readonly string[]
}

function describePoses(project: Project, options: PoseOptions): object[] {
  const skins = (options.skin ?? []).map((name) => byName(project.skins, 'skin', name).id)
  const animation = options.animation === undefined ? null : byName(project.animations, 'animation', options.animation)
  return (options.time ?? [0]).map((time) => {
    const posed = new Posed(project, animation && { animation: animation.id, time }, { skins })
    return {
      animation: animation?.name ?? null,
      time,
      bones: Object.fromEntries(project.bones.map(({ id, name }) => [name, posed.world(id).map(tidy)])),
      parts: posed
        .shownParts()
        .map(({ slot, vertices }) => ({ slot: get(project.slots, slot).name, vertices: [...vertices].map(tidy) })),
    }
  })
}

export async function pose(folder: string, options: PoseOptions): Promise<void> {
  const { project, catalog, notices } = await loadProject(new ArtLibrary(folder))
  const missing = findProblems(project, catalog).filter((problem) => problem.missing)
  warn([...notices, ...missing.map(({ subject, message }) => `${subject}: ${message}`)])
  print(JSON.stringify({ poses: await atFile(folder, () => describePoses(project, options)) }))
}

export async function check(folder: string): Promise<void> {
  const { project, catalog, notices } = await loadProject(new ArtLibrary(folder), true)
  const problems = findProblems(project, catalog)
  for (const { severity, subject, message } of problems) print(`${severity}: ${subject}: ${message}`)
  for (const notice of notices) print(`warning: ${notice}`)
  const errors = problems.filter(({ severity }) => severity === 'error').length
  note(`${counted(errors, 'error')}, ${counted(problems.length - errors + notices.length, 'warning')}`)
  if (errors > 0) process.exitCode = 1
}
