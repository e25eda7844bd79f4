import { InputError } from '../errors'
import { parseJson } from '../text'
import { FORMAT_VERSION } from './defaults'
import { integrityFaults } from './integrity'
import { projectSchema } from './schema'
import type { Project } from './types'

const FAULTS_SHOWN = 5

function refuse(faults: string[]): never {
  const more = faults.length > FAULTS_SHOWN ? [`and ${faults.length - FAULTS_SHOWN} more`] : []
  throw new InputError([...faults.slice(0, FAULTS_SHOWN), ...more].join('; '))
}

function placeOf(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`))
  return steps.join('').replace(/^\./, '')
}

export function refuseIssues(issues: readonly { path: readonly PropertyKey[]; message: string }[]): never {
  refuse(issues.map(({ path, message }) => `${placeOf(path)}: ${message}`))
}

/** Checks unknown data against the schema and the document's own rules, fills in the defaults and drops an unkeyed pose. */
export function validateProject(data: unknown): Project {
  const format = typeof data === 'object' && data !== null && 'format' in data ? data.format : undefined
  if (typeof format !== 'number') throw new InputError('it is not a Sinew project: it has no "format" number')
  if (format > FORMAT_VERSION) {
    throw new InputError(`it was saved by a newer Sinew (format ${format}; this one reads ${FORMAT_VERSION})`)
  }
  const result = projectSchema.safeParse(data)
  if (!result.success) refuseIssues(result.error.issues)
  const { unkeyed, ...project }: Project = result.data
  const faults = integrityFaults(project)
  if (faults.length > 0) refuse(faults)
  return project
}

export function parseProject(text: string): Project {
  return validateProject(parseJson(text))
}
