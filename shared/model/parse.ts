import { parseJson } from '../text'
import { checkCounts } from './counts'
import { checked, refuse } from './faults'
import { integrityFaults } from './integrity'
import { migrate } from './migrate'
import { projectSchema } from './schema'
import type { Project } from './types'

/**
 * Brings unknown data up to the present format and checks it against the limits, the schema and the document's own
 * rules. It fills in the defaults and drops an unkeyed pose.
 */
export function validateProject(given: unknown): Project {
  const data = migrate(given)
  checkCounts(data)
  const { unkeyed, ...project }: Project = checked(projectSchema, data)
  const faults = integrityFaults(project)
  if (faults.length > 0) refuse(faults)
  return project
}

export function parseProject(text: string): Project {
  return validateProject(parseJson(text))
}
