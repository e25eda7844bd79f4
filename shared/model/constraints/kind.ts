import type { z } from 'zod'
import type { Fields } from '../fields'
import type { References } from '../references'
import type { Constraint, Project } from '../types'

/** What the document knows of a kind of constraint. Its keyable settings are in the property table. */
export interface ConstraintKind<C extends Constraint> {
  readonly noun: string
  readonly defaults: Partial<C>
  /** The order of its fields is their order in the file. */
  schema(fields: Fields): z.ZodType
  readonly references: References<C>
  /** Whether it acts on what other constraints make of its bones, so that a new one goes before it. */
  readonly comesLast: boolean
  /** The settings in pixels that cannot be keyed. They are scaled with an export. */
  lengths(constraint: C, scale: (length: number) => number): Partial<C>
  /** Why it cannot work in this rig, if it cannot. All that it names is there. */
  fault(project: Project, constraint: C): string | null
}
