import { z } from 'zod'
import { checkJsonSize, checkTextSize } from '../text'
import { projectSchema } from './schema'
import type { Project } from './types'

type Fields = Record<string, unknown>
type Schema = z.core.$ZodType

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null

/** Lists that most animations and meshes have no use for. The others are written even when they are empty. */
const RARE_LISTS = ['markers', 'delays', 'warp', 'edges']

function isDefault(key: string, value: unknown, fallback: unknown): boolean {
  return value === fallback || (RARE_LISTS.includes(key) && Array.isArray(value) && value.length === 0)
}

type Condenser = (value: unknown) => unknown

function objectCondenser({ shape }: z.ZodObject): Condenser {
  const fields = Object.entries<Schema>(shape).map(([key, field]) => ({
    key,
    fallback: field instanceof z.ZodDefault ? { value: field.def.defaultValue } : null,
    condense: condenserOf(field),
  }))
  return (value) => {
    if (!isFields(value)) return value
    const kept: [string, unknown][] = []
    for (const { key, fallback, condense } of fields)
      if (!fallback || !isDefault(key, value[key], fallback.value)) kept.push([key, condense(value[key])])
    for (const key of Object.keys(value)) if (!Object.hasOwn(shape, key)) kept.push([key, value[key]])
    return Object.fromEntries(kept)
  }
}

/** What puts fields in the schema's order, unknown ones last, and leaves out those that have their default. */
function condenserOf(schema: Schema): Condenser {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodNullable || schema instanceof z.ZodOptional)
    return condenserOf(schema.unwrap())
  if (schema instanceof z.ZodObject) return objectCondenser(schema)
  if (schema instanceof z.ZodArray) {
    const condense = condenserOf(schema.element)
    return (value) => (Array.isArray(value) ? value.map(condense) : value)
  }
  if (!(schema instanceof z.ZodDiscriminatedUnion)) return (value) => value
  const key = schema.def.discriminator
  const options = (schema.options as z.ZodObject[]).map((option) => ({ option, condense: condenserOf(option) }))
  return (value) => {
    const chosen = isFields(value) && options.find(({ option }) => z.safeParse(option.shape[key], value[key]).success)
    return chosen ? chosen.condense(value) : value
  }
}

/** As in `JSON.stringify`, a field with no value is left out. */
const fieldsOf = (value: Fields): [string, unknown][] =>
  Object.entries(value).filter(([, field]) => field !== undefined)

function printInline(value: unknown): string {
  if (!isFields(value)) return JSON.stringify(value ?? null)
  if (Array.isArray(value)) return `[${(value.every(Number.isFinite) ? value : value.map(printInline)).join(', ')}]`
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
  const text = `${print(condenserOf(projectSchema)(project), '')}\n`
  checkTextSize(new TextEncoder().encode(text).length)
  checkJsonSize(text)
  return text
}
