import { z } from 'zod'
import { checkJsonSize, checkTextSize } from '../text'
import { projectSchema } from './schema'
import type { Project } from './types'

type Fields = Record<string, unknown>
type Schema = z.core.$ZodType

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null

/** Lists that most animations and meshes have no use for. The others are written even when they are empty. */
const RARE_LISTS = ['markers', 'delays', 'warp', 'edges', 'skipped']

function isDefault(key: string, value: unknown, fallback: unknown): boolean {
  return value === fallback || (RARE_LISTS.includes(key) && Array.isArray(value) && value.length === 0)
}

/** Puts fields in the schema's order, unknown ones last, and leaves out those that have their default. */
function condense(schema: Schema, value: unknown): unknown {
  if (!isFields(value)) return value
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodNullable || schema instanceof z.ZodOptional)
    return condense(schema.unwrap(), value)
  if (schema instanceof z.ZodArray && Array.isArray(value)) return value.map((item) => condense(schema.element, item))
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const key = schema.def.discriminator
    const option = (schema.options as z.ZodObject[]).find(({ shape }) => z.safeParse(shape[key], value[key]).success)
    return option ? condense(option, value) : value
  }
  if (!(schema instanceof z.ZodObject)) return value
  const known = Object.entries<Schema>(schema.shape)
    .filter(([key, field]) => !(field instanceof z.ZodDefault && isDefault(key, value[key], field.def.defaultValue)))
    .map(([key, field]) => [key, condense(field, value[key])])
  const unknown = Object.entries(value).filter(([key]) => !Object.hasOwn(schema.shape, key))
  return Object.fromEntries([...known, ...unknown])
}

/** As in `JSON.stringify`, a field with no value is left out. */
const fieldsOf = (value: Fields): [string, unknown][] =>
  Object.entries(value).filter(([, field]) => field !== undefined)

function printInline(value: unknown): string {
  if (!isFields(value)) return JSON.stringify(value ?? null)
  if (Array.isArray(value)) return `[${value.map(printInline).join(', ')}]`
  const fields = fieldsOf(value).map(([key, field]) => `${JSON.stringify(key)}: ${printInline(field)}`)
  return `{ ${fields.join(', ')} }`
}

/** A field to a line, except that a key, a marker, a delay and a list of plain values each take one line. */
function print(value: unknown, indent: string, name = ''): string {
  if (!isFields(value) || (Array.isArray(value) && !value.some(isFields))) return printInline(value)
  const inner = `${indent}  `
  const lines = Array.isArray(value)
    ? value.map((item) => (name === 'keys' || RARE_LISTS.includes(name) ? printInline(item) : print(item, inner)))
    : fieldsOf(value).map(([key, field]) => `${JSON.stringify(key)}: ${print(field, inner, key)}`)
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  return `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`
}

/** The text of `sinew.json`. The same document always gives the same bytes. What could not be read again is refused. */
export function serializeProject({ unkeyed, ...project }: Project): string {
  const text = `${print(condense(projectSchema, project), '')}\n`
  checkTextSize(new TextEncoder().encode(text).length)
  checkJsonSize(text)
  return text
}
