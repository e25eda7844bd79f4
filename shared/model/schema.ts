import { z } from 'zod'
import {
  ANIMATION_DEFAULTS,
  BONE_DEFAULTS,
  FOLLOW_DEFAULTS,
  FORMAT_VERSION,
  MESH_DEFAULTS,
  SPRING_DEFAULTS,
  IK_DEFAULTS,
  IMAGE_DEFAULTS,
  KEY_DEFAULTS,
  LAYER_DEFAULTS,
  PROJECT_DEFAULTS,
  SETUP_DEFAULTS,
  TARGET_DEFAULTS,
  SLOT_DEFAULTS,
  PART_DEFAULTS,
} from './defaults'
import { STOP } from './faults'
import { LIMITS } from './limits'
import { isProjectPath, withSlashes } from './paths'
import { BONE_PROPERTIES, FOLLOW_PROPERTIES, IK_PROPERTIES, SLOT_PROPERTIES } from './properties'
import type { Project } from './types'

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
const named = { id, name: z.string().min(1) }
const number = z.number().min(-LIMITS.magnitude, STOP).max(LIMITS.magnitude, STOP)
const fraction = z.number().min(0).max(1)
const pixels = z.int().min(0).max(LIMITS.imageSide)
const time = z.number().min(0).max(LIMITS.duration)
const blend = z.enum(['normal', 'additive', 'multiply', 'screen'])
const transform = {
  x: number,
  y: number,
  rotation: number,
  scaleX: number,
  scaleY: number,
  shearX: number,
  shearY: number,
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
    anchorX: number,
    anchorY: number,
    red: fraction,
    green: fraction,
    blue: fraction,
    alpha: fraction,
    blend,
  },
  SLOT_DEFAULTS,
)

const placed = { slot: id, skin: id.nullable(), ...transform }
const corners = z
  .array(number)
  .refine(({ length }) => length >= 6 && length % 2 === 0, 'must be x, y pairs for three corners or more')

const indexes = z.array(z.int(STOP).min(0, STOP))
const binding = record(
  { bone: id, bind: z.tuple([number, number, number, number, number, number]), locked: z.boolean() },
  { locked: false },
)
const mesh = record(
  {
    ...named,
    type: z.literal('mesh'),
    ...placed,
    image: id,
    points: corners.max(LIMITS.vertices * 2),
    warp: z.array(number),
    triangles: indexes,
    outline: z.array(indexes.min(3)).min(1),
    edges: indexes,
    detail: fraction,
    bones: z.array(binding),
    weights: z.array(z.array(z.number().min(0, STOP))),
  },
  { ...PART_DEFAULTS, ...MESH_DEFAULTS },
)

const part = z.discriminatedUnion('type', [
  record(
    { ...named, type: z.literal('sprite'), slot: id, skin: id.nullable(), image: id, ...transform },
    PART_DEFAULTS,
  ),
  mesh,
  record({ ...named, type: z.literal('polygon'), ...placed, points: corners }, PART_DEFAULTS),
  record({ ...named, type: z.literal('point'), ...placed }, PART_DEFAULTS),
])

const ik = record(
  {
    ...named,
    type: z.literal('ik'),
    bones: z.array(id).min(1),
    target: id,
    mix: fraction,
    bend: z.literal([1, 0, -1]),
    solver: z.enum(['fabrik', 'arc']),
    stretch: fraction,
    softness: number.min(0),
    tip: id.nullable(),
  },
  IK_DEFAULTS,
)

const share = z.number().min(-LIMITS.mix).max(LIMITS.mix)
const follow = record(
  {
    ...named,
    type: z.literal('follow'),
    bones: z.array(id).min(1),
    target: id,
    mixX: share,
    mixY: share,
    mixRotation: share,
    mixScaleX: share,
    mixScaleY: share,
    mixShear: share,
    offsetX: number,
    offsetY: number,
    offsetRotation: number,
    offsetShear: number,
    offsetScaleX: number,
    offsetScaleY: number,
  },
  FOLLOW_DEFAULTS,
)

const spring = record(
  {
    ...named,
    type: z.literal('spring'),
    bones: z.array(id).min(1),
    mix: fraction,
    stiffness: z.number().min(1).max(LIMITS.stiffness),
    damping: z.number().min(0).max(LIMITS.damping),
    gravity: number,
    wind: number,
    swing: fraction,
    bounce: fraction,
  },
  SPRING_DEFAULTS,
)

const curve = z.union([z.enum(['linear', 'stepped']), z.tuple([fraction, number, fraction, number])], {
  error: 'must be "linear", "stepped" or four handle numbers whose times are from 0 to 1',
})

const numberKey = record(
  { time, value: number, curve, turn: z.enum(['shortest', 'direct']), tangent: z.enum(['broken', 'joined', 'auto']) },
  KEY_DEFAULTS,
)
const orderKey = record({ time, value: z.array(record({ slot: id, after: id.nullable() })) })
const eventKey = record({ time, value: z.union([z.string(), number]).nullable() }, { value: null })

const track = z.discriminatedUnion('property', [
  record({
    target: id,
    property: z.enum([...BONE_PROPERTIES, ...SLOT_PROPERTIES, ...IK_PROPERTIES, ...FOLLOW_PROPERTIES]),
    keys: z.array(numberKey).min(1),
  }),
  record({ target: id, property: z.literal('part'), keys: z.array(record({ time, value: id.nullable() })).min(1) }),
  record({
    target: id,
    property: z.literal('deform'),
    keys: z.array(record({ time, value: z.array(number), curve }, KEY_DEFAULTS)).min(1),
  }),
  record({ target: z.literal('slots'), property: z.literal('order'), keys: z.array(orderKey).min(1) }),
  record({ target: named.name, property: z.literal('event'), keys: z.array(eventKey).min(1) }),
])

const animation = record(
  {
    ...named,
    duration: time,
    fps: z.number().min(1).max(LIMITS.fps),
    loop: z.boolean(),
    markers: z.array(record({ time, name: named.name })),
    delays: z.array(record({ bone: id, time: z.number().min(-LIMITS.duration).max(LIMITS.duration) })),
    tracks: z.array(track),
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
    format: z.literal(FORMAT_VERSION),
    filter: z.enum(['smooth', 'crisp']),
    images: z.array(imageSchema),
    bones: z.array(bone),
    slots: z.array(slot),
    parts: z.array(part),
    skins: z.array(record(named)),
    constraints: z.array(z.discriminatedUnion('type', [ik, follow, spring])),
    animations: z.array(animation),
    export: record({ targets: z.array(targetSchema).max(LIMITS.targets) }, { targets: [] }).optional(),
  },
  PROJECT_DEFAULTS,
) satisfies z.ZodType<Project>
