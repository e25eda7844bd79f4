/** Spine's JSON, versions 3.8 to 4.2, as far as it is read. Where versions name a field differently, both are here. */
import { z } from 'zod'
import { STOP } from '../../../model/faults'
import { LIMITS } from '../../../model/limits'

const number = z.number().min(-LIMITS.magnitude, STOP).max(LIMITS.magnitude, STOP)
const zero = number.default(0)
const one = number.default(1)
const numbers = z.array(number)
const name = z.string()
const flag = z.boolean().default(false)
const colour = z.string().regex(/^#?[\da-f]{6}([\da-f]{2})?$/i, 'must be a colour such as ff8800ff')
const byName = <T extends z.ZodType>(item: T): z.ZodDefault<z.ZodRecord<z.ZodString, T>> =>
  z.record(name, item).default({} as never)
const listOf = <T extends z.ZodType>(item: T): z.ZodDefault<z.ZodArray<T>> => z.array(item).default([] as never)

const INHERIT_MODES = ['normal', 'onlytranslation', 'norotationorreflection', 'noscale', 'noscaleorreflection'] as const
const inherit = z.string().toLowerCase().pipe(z.enum(INHERIT_MODES)).optional()
const placing = { x: zero, y: zero, rotation: zero, scaleX: one, scaleY: one }

const bone = z.object({
  name,
  parent: name.optional(),
  ...placing,
  shearX: zero,
  shearY: zero,
  length: zero,
  inherit,
  transform: inherit,
  skin: flag,
  color: colour.optional(),
})

const slot = z.object({
  name,
  bone: name,
  attachment: name.nullish(),
  color: colour.default('ffffffff'),
  dark: colour.optional(),
  blend: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['normal', 'additive', 'multiply', 'screen']))
    .default('normal'),
})

const constraint = { name, order: zero, skin: flag }
const ikSettings = { mix: one, softness: zero, bendPositive: z.boolean().default(true), compress: flag, stretch: flag }
const ik = z.object({ ...constraint, bones: z.array(name).min(1).max(2), target: name, ...ikSettings, uniform: flag })

const maybe = number.optional()
const mixes = {
  ...{ rotateMix: maybe, translateMix: maybe, scaleMix: maybe, shearMix: maybe },
  ...{ mixRotate: maybe, mixX: maybe, mixY: maybe, mixScaleX: maybe, mixScaleY: maybe, mixShearY: maybe },
}
const transform = z.object({
  ...constraint,
  bones: z.array(name),
  target: name,
  ...{ rotation: zero, x: zero, y: zero, scaleX: zero, scaleY: zero, shearY: zero },
  ...mixes,
  local: flag,
  relative: flag,
})

const physics = z.object({
  ...constraint,
  bone: name,
  ...{ x: zero, y: zero, rotate: zero, scaleX: zero, shearX: zero },
  ...{ inertia: one, strength: number.default(100), damping: one, mass: one, wind: zero, gravity: zero, mix: one },
})

const attachment = z.object({
  type: z.string().toLowerCase().default('region'),
  name: name.optional(),
  path: name.optional(),
  ...placing,
  width: maybe,
  height: maybe,
  color: colour.optional(),
  sequence: z
    .object({
      count: z.int().min(1).max(LIMITS.artFiles),
      start: z.int().default(1),
      digits: z.int().min(0).max(32).default(0),
      setup: z.int().min(0).default(0),
    })
    .optional(),
  uvs: numbers.default([]),
  triangles: numbers.default([]),
  vertices: numbers.default([]),
  edges: numbers.default([]),
  vertexCount: zero,
  parent: name.optional(),
  skin: name.nullish(),
  deform: z.boolean().optional(),
  timelines: z.boolean().optional(),
})

const time = z.number().min(0).max(LIMITS.duration).default(0)
const eased = { time, curve: z.union([z.string(), number, numbers]).optional(), c2: zero, c3: one, c4: one }
const keys = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodArray<z.ZodObject<typeof eased & Shape>> =>
  z.array(z.object({ ...eased, ...shape }) as z.ZodObject<typeof eased & Shape>)

const deformKeys = keys({ offset: z.int().min(0).default(0), vertices: numbers.default([]) })
const sequenceKeys = keys({
  mode: z.string().toLowerCase().default('hold'),
  index: z.int().min(0).default(0),
  delay: maybe,
})
const orderKeys = keys({ offsets: listOf(z.object({ slot: name, offset: z.int() })) }).optional()
const eventValues = { int: maybe, float: maybe, string: z.string().nullish() }

const animation = z.object({
  bones: byName(byName(keys({ value: maybe, angle: maybe, x: maybe, y: maybe }))),
  slots: byName(
    byName(keys({ name: name.nullish(), color: colour.optional(), light: colour.optional(), value: zero })),
  ),
  ik: byName(keys(ikSettings)),
  transform: byName(keys(mixes)),
  path: byName(byName(keys({}))),
  physics: byName(byName(keys({ value: maybe }))),
  deform: byName(byName(byName(deformKeys))),
  attachments: byName(byName(byName(z.object({ deform: deformKeys.optional(), sequence: sequenceKeys.optional() })))),
  drawOrder: orderKeys,
  draworder: orderKeys,
  events: keys({ name, ...eventValues }).default([]),
})

export const spineSchema = z.object({
  skeleton: z.object({
    spine: z.string(),
    fps: z.number().min(1).max(LIMITS.fps).catch(30),
    images: z.string().nullish(),
    referenceScale: number.default(100),
  }),
  bones: z.array(bone).min(1),
  slots: listOf(slot),
  ik: listOf(ik),
  transform: listOf(transform),
  path: listOf(z.object({ name, bones: listOf(name) })),
  physics: listOf(physics),
  skins: listOf(z.object({ name, attachments: byName(byName(attachment)) })),
  events: byName(z.object({ ...eventValues, audio: z.string().nullish() })),
  animations: byName(animation),
})

export type SpineData = z.output<typeof spineSchema>
export type SpineBone = z.output<typeof bone>
export type SpineIk = z.output<typeof ik>
export type SpineTransform = z.output<typeof transform>
export type SpinePhysics = z.output<typeof physics>
export type SpineMixes = Pick<SpineTransform, keyof typeof mixes>
export type SpineAttachment = z.output<typeof attachment>
export type SpineAnimation = z.output<typeof animation>
export type SpineKey = z.output<z.ZodObject<typeof eased>>
export type SpineDeformKeys = z.output<typeof deformKeys>
export type SpineSequenceKeys = z.output<typeof sequenceKeys>
