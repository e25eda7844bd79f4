/** Says where data goes wrong and why, in few words. */
import type { z } from 'zod'
import { InputError } from '../errors'

const FAULTS_SHOWN = 5

export function refuse(faults: readonly string[]): never {
  const more = faults.length > FAULTS_SHOWN ? [`and ${faults.length - FAULTS_SHOWN} more`] : []
  throw new InputError([...faults.slice(0, FAULTS_SHOWN), ...more].join('; '))
}

function placeOf(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`))
  return steps.join('').replace(/^\./, '') || 'the file'
}

function plainCause({ code, input }: z.core.$ZodRawIssue): string | undefined {
  if (code !== 'invalid_type') return undefined
  if (typeof input === 'number' && !Number.isFinite(input)) return 'it is not a finite number'
  return input === undefined ? 'it is missing' : undefined
}

// Zod keeps `abortEarly` for its own use. Without it, a list of millions of wrong values costs an object for each.
const OPTIONS = { error: plainCause, abortEarly: true }

/** For the bounds of what comes in long lists, so that the first value to break one ends the check. */
export const STOP = { abort: true } as const

export function checked<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const result = schema.safeParse(data, OPTIONS)
  return result.success
    ? result.data
    : refuse(result.error.issues.map(({ path, message }) => `${placeOf(path)}: ${message}`))
}
