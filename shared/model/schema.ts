import { z } from 'zod'
import { CONSTRAINT_KINDS } from './constraints'
import {
  ANIMATION_DEFAULTS,
  BONE_DEFAULTS,
  FORMAT_VERSION,
  IMAGE_DEFAULTS,
  LAYER_DEFAULTS,
  PROJECT_DEFAULTS,
  SLOT_DEFAULTS,
} from './defaults'
import { SETUP_DEFAULTS, TARGET_DEFAULTS } from './export-defaults'
import { FIELDS, type Fields } from './fields'
import { LIMITS } from './limits'
import { PART_KINDS } from './parts'
import { isProjectPath, withSlashes } from './paths'
import { TRACK_KINDS } from './tracks'
import type { Project } from './types'

const { record, keyable, id, named, number, fraction, transform, time } = FIELDS
const pixels = z.int().min(0).max(LIMITS.imageSide)
const blend = z.enum(['normal', 'additive', 'multiply', 'screen'])

type Kinds = Readonly<Record<string, { schema(fields: Fields): z.ZodObject }>>
type SchemaOf<Table extends Kinds> = ReturnType<Table[keyof Table]['schema']>

/** Any of the kinds in a table, told apart by one field. */
function oneOf<Table extends Kinds>(field: string, kinds: Table): z.ZodType<z.output<SchemaOf<Table>>> {
  const [first, ...others] = Object.values(kinds).map((kind) => kind.schema(FIELDS))
  const union: z.ZodType = z.discriminatedUnion(field, [first, ...others])
  return union as z.ZodType<z.output<SchemaOf<Table>>>
}

const layer = record(
  {
    id: z.string().nullable(),
    path: z.string(),
    left: z.int(),
    top: z.int(),
    canvasWidth: z.int().min(1),
    canvasHeight: z.int().min(1),
    order: z.int().min(0),
    opacity: fraction,
    visible: z.boolean(),
    blend,
  },
  LAYER_DEFAULTS,
)

export const imageSchema = record(
  {
    id,
    path: z
      .string()
      .overwrite((path) => withSlashes(path).replace(/^(\.\/)+/, ''))
      .refine(isProjectPath, 'must be a path inside the project folder'),
    layer: layer.nullable(),
    width: pixels.min(1),
    height: pixels.min(1),
    opaque: z.tuple([pixels, pixels, pixels, pixels]),
    hash: z.string().nullable(),
    x: number,
    y: number,
    scale: number.positive(),
    movedX: number,
    movedY: number,
  },
  IMAGE_DEFAULTS,
)

const bone = record(
  {
    ...named,
    parent: id.nullable(),
    ...transform,
    length: number.min(0),
    inheritRotation: z.boolean(),
    inheritScale: z.enum(['full', 'aligned', 'none']),
    limit: z
      .tuple([number, number])
      .refine(([min, max]) => min <= max && max - min <= 360, 'must go from a smaller angle to one at most 360 more')
      .nullable(),
    colour: z
      .string()
      .regex(/^#[\da-f]{6}$/i, 'must be written as #rrggbb')
      .nullable(),
  },
  BONE_DEFAULTS,
)

const slot = record(
  {
    ...named,
    bone: id,
    part: id.nullable(),
    ...keyable('slot'),
    blend,
  },
  SLOT_DEFAULTS,
)

const animation = record(
  {
    ...named,
    duration: time,
    fps: z.number().min(1).max(LIMITS.fps),
    loop: z.boolean(),
    markers: z.array(record({ time, name: named.name })),
    delays: z.array(record({ bone: id, time: z.number().min(-LIMITS.duration).max(LIMITS.duration) })),
    tracks: z.array(oneOf('property', TRACK_KINDS)),
  },
  ANIMATION_DEFAULTS,
)

const exportOptions = {
  scale: z.number().positive().max(LIMITS.exportScale),
  fps: z.number().positive().max(LIMITS.fps).nullable(),
  background: z
    .string()
    .regex(/^#[\da-f]{6}$/i, 'must be a colour such as #ff8800')
    .nullable(),
  crop: z.tuple([z.number(), z.number(), z.number().positive(), z.number().positive()]).readonly().nullable(),
  artScale: z.number().positive().max(1),
  layout: z.enum(['packed', 'grid']),
  trim: z.boolean(),
  padding: z.int().min(0).max(LIMITS.padding),
  pageSide: z.int().min(16).max(LIMITS.pageSide).nullable(),
  powerOfTwo: z.boolean(),
  spineVersion: z.enum(['4.2', '4.3']),
  spineEndings: z.enum(['standard', 'unity', 'godot']),
}

const idsOrAll = z.array(id).nullable()
const setup = { format: z.string(), animations: idsOrAll, skins: idsOrAll, startSkins: idsOrAll, ...exportOptions }

export const setupSchema = record(setup, SETUP_DEFAULTS)
export const targetSchema = record(
  {
    ...named,
    folder: z
      .string()
      .min(1)
      .max(LIMITS.pathLength)
      .regex(/^[^\0]*$/, 'must be a path')
      .overwrite(withSlashes),
    fileName: z.string().min(1).nullable(),
    keepUpToDate: z.boolean().nullable(),
    ...setup,
  },
  TARGET_DEFAULTS,
)

/** The shape of `sinew.json`. The order of the fields here is their order in the file. */
export const projectSchema = record(
  {
    format: z.literal<number>(FORMAT_VERSION),
    filter: z.enum(['smooth', 'crisp']),
    images: z.array(imageSchema),
    bones: z.array(bone),
    slots: z.array(slot),
    parts: z.array(oneOf('type', PART_KINDS)),
    skins: z.array(record(named)),
    constraints: z.array(oneOf('type', CONSTRAINT_KINDS)),
    animations: z.array(animation),
    export: record({ targets: z.array(targetSchema).max(LIMITS.targets) }, { targets: [] }).optional(),
  },
  PROJECT_DEFAULTS,
)

/** The same data with nothing read-only, so that two types can be compared by their fields alone. */
type Plain<T> = T extends object ? { -readonly [Field in keyof T]: Plain<T[Field]> } : T
type Read = Plain<z.output<typeof projectSchema>>
type Declared = Plain<Omit<Project, 'unkeyed'>>
type Fits<T extends Whole, Whole> = T

/**
 * A field that only one of the schema and the document's types has, or that has another type in each, does not compile.
 * @public
 */
export type SchemaMatchesTypes = [Fits<Read, Declared>, Fits<Declared, Read>]
