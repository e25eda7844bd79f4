import { parseJson } from '../text'
import { checkCounts } from './counts'
import { checked, refuse } from './faults'
import type { MigrationContext } from './format-2'
import { integrityFaults } from './integrity'
import { migrate, MIGRATIONS } from './migrate'
import { projectSchema } from './schema'
import type { Project } from './types'

/** Documents never change, so one that has passed need not be checked again. */
const valid = new WeakSet<object>()

/**
 * Brings unknown data up to the present format and checks it against the limits, the schema and the document's own
 * rules. It fills in the defaults and drops an unkeyed pose.
 */
export function validateProject(given: unknown, context?: MigrationContext): Project {
  if (valid.has(given as object)) return given as Project
  const data = migrate(given, MIGRATIONS, context)
  checkCounts(data)
  const { unkeyed, ...project }: Project = checked(projectSchema, data)
  const faults = integrityFaults(project)
  if (faults.length > 0) refuse(faults)
  valid.add(project)
  return project
}

export function parseProject(text: string, context?: MigrationContext): Project {
  return validateProject(parseJson(text), context)
}
