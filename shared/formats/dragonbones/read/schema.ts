/** DragonBones' JSON, versions 5.0 to 5.6, as far as it is read. Its space has y down, and so clockwise angles. */
import { z } from 'zod'
import { STOP } from '../../../model/faults'
import { LIMITS } from '../../../model/limits'

/** Exporters write null for a default, and some write numbers and flags as text. */
function loose<T extends z.ZodType>(schema: T, read = (value: unknown): unknown => value): z.ZodType<z.output<T>> {
  return z.preprocess((value) => (value === null || value === undefined ? undefined : read(value)), schema)
}

function numeric(value: unknown): unknown {
  if (value === 'NaN') return undefined
  return typeof value === 'string' && Number.isFinite(Number(value)) ? Number(value) : value
}

const bounded = z.number().min(-LIMITS.magnitude, STOP).max(LIMITS.magnitude, STOP)
const number = (usual: number, range = bounded): z.ZodType<number> => loose(range.default(usual), numeric)
const zero = number(0)
const one = number(1)
const maybe = loose(bounded.optional(), numeric)
const text = loose(z.string().default(''), (value) => (typeof value === 'number' ? String(value) : value))
const flag = (usual: boolean): z.ZodType<boolean> =>
  loose(z.boolean().default(usual), (value) =>
    typeof value === 'object' ? value : !['false', '0', ''].includes(String(value)),
  )
const listOf = <T extends z.ZodType>(item: T): z.ZodType<z.output<T>[]> => loose(z.array(item).default([]))
const numbers = listOf(bounded)
const group = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> =>
  loose(z.object(shape).prefault({} as never))
const unread = z.unknown().optional()

/** A kind is written as a word, or as its place in a list. The result is the word, in lower case. */
const kind = (words: Readonly<Record<number, string>>, usual = words[0]): z.ZodType<string> =>
  loose(z.string().toLowerCase().default(usual), (value) =>
    typeof value === 'number' ? (words[value] ?? String(value)) : value || undefined,
  )

const BLEND_MODES =
  'normal add alpha darken difference erase hardlight invert layer lighten multiply overlay screen subtract'.split(' ')

const transform = group({ x: zero, y: zero, skX: zero, skY: zero, rotate: maybe, skew: maybe, scX: one, scY: one })
const percent = number(100)
const colour = group({ rM: percent, gM: percent, bM: percent, aM: percent, rO: zero, gO: zero, bO: zero, aO: zero })

const action = z.object({
  type: kind({ 0: 'play', 10: 'frame', 11: 'sound' }, ''),
  name: text,
  gotoAndPlay: text,
  bone: text,
  slot: text,
  ints: numbers,
  floats: numbers,
  strings: listOf(text),
})
const actions = loose(z.array(action).default([]), (value) => (typeof value === 'string' ? [{ name: value }] : value))

const bone = z.object({
  name: text,
  parent: text,
  type: kind(['bone', 'surface']),
  transform,
  length: zero,
  inheritTranslation: flag(true),
  inheritRotation: flag(true),
  inheritScale: flag(true),
  inheritReflection: flag(true),
  ...{ segmentX: zero, segmentY: zero, vertices: numbers },
  alpha: one,
  userData: unread,
})

const slot = z.object({
  name: text,
  parent: text,
  displayIndex: zero,
  blendMode: kind(BLEND_MODES),
  color: colour,
  actions,
  alpha: one,
  zIndex: zero,
  userData: unread,
})

const display = z.object({
  type: kind(['image', 'armature', 'mesh', 'boundingbox', 'path']),
  subType: kind(['rectangle', 'ellipse', 'polygon']),
  name: text,
  path: text,
  transform,
  pivot: loose(z.object({ x: zero, y: zero }).default({ x: 0.5, y: 0.5 })),
  width: zero,
  height: zero,
  ...{ vertices: numbers, uvs: numbers, triangles: numbers, userEdges: numbers },
  ...{ weights: numbers, slotPose: numbers, bonePose: numbers, glueWeights: unread },
  ...{ share: text, skin: text, inheritDeform: flag(true), inheritFFD: flag(true) },
  actions,
})

const skin = z.object({ name: text, slot: listOf(z.object({ name: text, display: listOf(display.nullable()) })) })
const ikSettings = { bendPositive: flag(true), weight: one }
const ik = z.object({ name: text, bone: text, target: text, chain: zero, ...ikSettings })

/** In frames. */
const duration = number(1, bounded.min(0))
const eased = { duration, tweenEasing: maybe, curve: numbers }
const acting = { duration, event: actions, events: actions, sound: actions, action: actions, actions }
const timeline = { name: text, scale: one, offset: zero }

const boneTimeline = z.object({
  ...timeline,
  frame: listOf(z.object({ ...eased, ...acting, transform, tweenRotate: zero })),
  translateFrame: listOf(z.object({ ...eased, x: zero, y: zero })),
  rotateFrame: listOf(z.object({ ...eased, rotate: zero, skew: zero, clockwise: zero })),
  scaleFrame: listOf(z.object({ ...eased, x: one, y: one })),
})

const slotTimeline = z.object({
  ...timeline,
  frame: listOf(z.object({ ...eased, ...acting, displayIndex: zero, color: colour })),
  displayFrame: listOf(z.object({ ...acting, value: maybe, displayIndex: zero })),
  colorFrame: listOf(z.object({ ...eased, value: loose(colour.optional()), color: colour })),
})

const names = listOf(z.object({ name: text }))

const animation = z.object({
  name: text,
  duration,
  playTimes: one,
  scale: number(1, bounded.min(0)),
  fadeInTime: zero,
  frame: listOf(z.object(acting)),
  zOrder: group({ frame: listOf(z.object({ duration, zOrder: listOf(z.int()) })) }),
  bone: listOf(boneTimeline),
  slot: listOf(slotTimeline),
  ffd: listOf(
    z.object({
      ...timeline,
      skin: text,
      slot: text,
      frame: listOf(z.object({ ...eased, offset: zero, vertices: numbers })),
    }),
  ),
  ik: listOf(z.object({ ...timeline, frame: listOf(z.object({ ...eased, ...ikSettings })) })),
  surface: names,
  animation: names,
  timeline: names,
})

/** 0 stands for none. */
const frameRate = number(0, bounded.min(0))

const armature = z.object({
  name: text,
  frameRate,
  bone: listOf(bone),
  slot: listOf(slot),
  skin: listOf(skin),
  ik: listOf(ik),
  path: listOf(z.object({ name: text, bones: listOf(text) })),
  animation: listOf(animation),
  defaultActions: actions,
  userData: unread,
})

export const atlasSchema = z.object({
  name: text,
  imagePath: text,
  scale: number(1, bounded.min(1e-3)),
  SubTexture: listOf(
    z.object({
      name: text,
      ...{ x: zero, y: zero, width: zero, height: zero, rotated: flag(false) },
      ...{ frameX: zero, frameY: zero, frameWidth: zero, frameHeight: zero },
    }),
  ),
})

export const fileSchema = z.object({
  name: text,
  frameRate,
  stage: text,
  armature: listOf(armature),
  textureAtlas: listOf(atlasSchema),
  userData: unread,
})

export type DragonFile = z.output<typeof fileSchema>
export type DragonAtlas = z.output<typeof atlasSchema>
export type DragonArmature = z.output<typeof armature>
export type DragonTransform = z.output<typeof transform>
export type DragonColour = z.output<typeof colour>
export type DragonAction = z.output<typeof action>
export type DragonBone = z.output<typeof bone>
export type DragonSlot = z.output<typeof slot>
export type DragonSkin = z.output<typeof skin>
export type DragonDisplay = z.output<typeof display>
export type DragonAnimation = z.output<typeof animation>
export type BoneTimeline = z.output<typeof boneTimeline>
export type ActingFrame = z.output<z.ZodObject<typeof acting>>
export type EasedFrame = Partial<z.output<z.ZodObject<typeof eased>>> & { readonly duration: number }
