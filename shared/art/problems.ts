import { groupBy } from '../model/query'
import { sameTime } from '../model/time'
import type { Image, Project } from '../model/types'
import { labelOf, type Catalog } from './catalog'
import { matchFiles } from './match-files'
import { missingImages } from './reconcile'

export interface Problem {
  /** An error keeps the project from being drawn whole. */
  readonly severity: 'error' | 'warning'
  /** The file, layer or animation. */
  readonly subject: string
  readonly message: string
  /** The image that a relink would mend. */
  readonly missing?: Image
}

function* artProblems(project: Project, catalog: Catalog): Generator<Problem> {
  const files = matchFiles(
    groupBy(project.images, (image) => image.path),
    catalog,
  )
  for (const image of missingImages(project, catalog)) {
    const file = files.get(image.path)
    const message = file ? (file.error ?? 'the layer is missing or empty') : 'the file is missing'
    yield { severity: 'error', subject: labelOf(image), message, missing: image }
  }
  const used = new Set([...files.values()].map((file) => file.path))
  for (const { path, error, pictures, warnings } of catalog.files) {
    if (error && pictures.length > 0)
      yield { severity: 'warning', subject: path, message: `${error}; its last good image is shown` }
    else if (error && !used.has(path)) yield { severity: 'warning', subject: path, message: error }
    for (const { layer, reason } of warnings)
      yield { severity: 'warning', subject: `${path} › ${layer}`, message: reason }
  }
  for (const message of catalog.notes) yield { severity: 'warning', subject: 'The project folder', message }
}

function* animationProblems({ animations }: Project): Generator<Problem> {
  for (const { name, duration, tracks } of animations) {
    if (tracks.some(({ keys }) => keys.some(({ time }) => time > duration && !sameTime(time, duration)))) {
      yield { severity: 'warning', subject: `Animation “${name}”`, message: 'it has keys past its end' }
    }
  }
}

/** Errors first. The document must have been reconciled with this catalog. */
export function findProblems(project: Project, catalog: Catalog): Problem[] {
  return [...artProblems(project, catalog), ...animationProblems(project)]
}
