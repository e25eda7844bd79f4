/** The pieces that the schema of `sinew.json` is made of. A kind is handed them, so that it loads without the validator. */
import { z } from 'zod'
import { STOP } from './faults'
import { LIMITS } from './limits'
import { PROPERTY_TABLE, type PropertyInfo } from './properties'
import type { OwnerKind, PropertiesOfKind } from './types'

/** An object whose fields may be left out where they have a default. Fields that we do not know are kept. */
function record<Shape extends Record<string, z.ZodType>>(shape: Shape, defaults: object = {}): z.ZodObject<Shape> {
  const fallbacks = new Map<string, unknown>(Object.entries(defaults))
  const fields = Object.entries(shape).map(([key, field]) => [
    key,
    fallbacks.has(key) ? field.default(fallbacks.get(key)) : field,
  ])
  return z.looseObject(Object.fromEntries(fields)) as unknown as z.ZodObject<Shape>
}

const id = z.string().min(1, STOP)
const number = z.number().min(-LIMITS.magnitude, STOP).max(LIMITS.magnitude, STOP)
const fraction = z.number().min(0).max(1)

function within({ range: [min, max] }: PropertyInfo): z.ZodNumber {
  const least = Number.isFinite(min) ? z.number().min(min) : z.number().min(-LIMITS.magnitude, STOP)
  return Number.isFinite(max) ? least.max(max) : least.max(LIMITS.magnitude, STOP)
}

/** The rest values of a kind's properties, each within its range. */
function keyable<Kind extends OwnerKind>(kind: Kind): Record<PropertiesOfKind[Kind], z.ZodNumber> {
  const fields = Object.entries<PropertyInfo>(PROPERTY_TABLE[kind]).map(([name, info]) => [name, within(info)])
  return Object.fromEntries(fields)
}

const named = { id, name: z.string().min(1) }
const transform = keyable('bone')

export const FIELDS = {
  z,
  record,
  keyable,
  id,
  named,
  number,
  fraction,
  transform,
  time: z.number().min(0).max(LIMITS.duration),
  /** Where a part belongs. */
  inSlot: { slot: id, skin: id.nullable() },
  corners: z
    .array(number)
    .refine(({ length }) => length >= 6 && length % 2 === 0, 'must be x, y pairs for three corners or more'),
  indexes: z.array(z.int(STOP).min(0, STOP)),
  weights: z.array(z.array(z.number().min(0, STOP))),
  curve: z.union([z.enum(['linear', 'stepped']), z.tuple([fraction, number, fraction, number])], {
    error: 'must be "linear", "stepped" or four handle numbers whose times are from 0 to 1',
  }),
}

export type Fields = typeof FIELDS
