/** Brings the data of an older `sinew.json` up to the present format, a version at a time. */
import { InputError } from '../errors'
import { toFormat2, type MigrationContext } from './format-2'

type Data = Readonly<Record<string, unknown>>

/** It is given unchecked data, with the defaults of its own version left out. It must keep the fields that it does not know. */
export type Migration = (data: Data, context: MigrationContext) => Data

/** The first takes format 1 to 2, the next 2 to 3, and so on. One that has been released never changes. */
export const MIGRATIONS: readonly Migration[] = [toFormat2]

/** Such a file is not damaged, so nothing may be put in its place. */
export class NewerFormatError extends InputError {}

export function migrate(
  given: unknown,
  migrations: readonly Migration[] = MIGRATIONS,
  context: MigrationContext = {},
): Data {
  const data = (typeof given === 'object' && given !== null ? given : {}) as Data
  const { format } = data
  const newest = migrations.length + 1
  if (typeof format !== 'number') throw new InputError('it is not a Sinew project: it has no "format" number')
  if (format > newest) {
    throw new NewerFormatError(
      `it was saved by a newer Sinew (format ${format}; this one reads ${newest}). Update Sinew to open it`,
    )
  }
  if (!Number.isInteger(format) || format < 1) throw new InputError(`format: there is no format ${format}`)
  return migrations
    .slice(format - 1)
    .reduce((older, step, i) => ({ ...step(older, context), format: format + i + 1 }), data)
}
