import type { z } from 'zod'
import type { Fields } from '../fields'
import type { References } from '../references'
import type { Part } from '../types'

/** What the document knows of a kind of part. */
export interface PartKind<P extends Part> {
  readonly noun: string
  readonly defaults: Partial<P>
  /** The order of its fields is their order in the file. */
  schema(fields: Fields): z.ZodType
  /** Apart from its slot and its skin, which every part has. */
  readonly references: References<P>
  /** Its own fields that are in pixels, scaled for an export. */
  lengths(part: P, scale: (length: number) => number): Partial<P>
  /** How many vertices a deform key moves. 0 if it cannot be deformed. */
  deformable(part: P): number
  /** What is wrong with it that the schema cannot say, if anything. */
  fault(part: P): string | null
}
