/** SkelForm's `armature.json` and `editor.json`, as far as they are read. Angles are in radians, and y is up. */
import { z } from 'zod'
import { STOP } from '../../model/faults'
import { LIMITS } from '../../model/limits'

const MOST_BONES = 5000

/** SkelForm leaves out what has its default, and writes null for a number that is not finite. */
const or = <T extends z.ZodType>(field: T, fallback: z.output<T>): z.ZodType<z.output<T>> =>
  field.nullish().transform((value) => value ?? fallback) as z.ZodType<z.output<T>>
const listOf = <T extends z.ZodType>(item: T, most = Infinity): z.ZodType<z.output<T>[]> =>
  or(z.array(item).max(most), [])

const number = z.number().min(-LIMITS.magnitude, STOP).max(LIMITS.magnitude, STOP)
const zero = or(number, 0)
const text = or(z.string(), '')
const flag = or(z.boolean(), false)
const index = z.int().min(0)
/** A place in one of the armature's lists, or -1 for none. */
const link = or(z.int().min(-1), -1)
const vector = z.object({ x: zero, y: zero })
const offset = or(vector, { x: 0, y: 0 })
const factors = or(vector, { x: 1, y: 1 })
const colour = z.object({ r: number, g: number, b: number, a: number })

const bone = z.object({
  name: text,
  parent_id: link,
  pos: offset,
  rot: zero,
  scale: factors,
  hidden: flag,
  visuals_id: link,
  physics_id: link,
})

const bind = z.object({
  bone_id: link,
  is_path: flag,
  verts: listOf(z.object({ id: or(index, 0), weight: or(number, 1) })),
})

const visual = z.object({
  tex: text,
  zindex: zero,
  tint: colour.nullish(),
  pivot_pos: offset,
  pivot_rot: zero,
  pivot_scale: factors,
  vertices: listOf(z.object({ pos: offset, init_pos: vector.nullish(), uv: offset }), LIMITS.vertices),
  indices: listOf(index),
  binds: listOf(bind, MOST_BONES),
})

const family = z.object({
  constraint: or(z.string(), 'None'),
  mode: or(z.enum(['FABRIK', 'Arc']), 'FABRIK'),
  target_id: link,
  bone_ids: listOf(index, MOST_BONES),
  mimic_target: flag,
})

const physics = z.object({
  pos_damping: zero,
  pos_ratio: zero,
  rot_damping: zero,
  scale_damping: zero,
  sway: zero,
  rot_bounce: zero,
})

/** A lone number is the handle's height, a third of the way along. */
const handle = (x: number): z.ZodType<z.output<typeof vector>> =>
  or(z.union([vector, number.transform((y) => ({ x, y }))]), { x, y: x })

const keyframe = z.object({
  frame: or(index, 0),
  bone_id: or(index, 0),
  element: z.string(),
  // It has no bounds, as a key whose value is text may hold any filler here.
  value: or(z.number(), 0),
  value_str: text,
  start_handle: handle(1 / 3),
  end_handle: handle(2 / 3),
})

const animation = z.object({ name: text, fps: or(number.min(0), 0), keyframes: listOf(keyframe) })
const texture = z.object({ name: text, offset, size: offset, atlas_idx: or(index, 0) })
const style = z.object({ name: text, textures: listOf(texture, LIMITS.artFiles) })

export const armatureSchema = z.object({
  baked_ik: flag,
  img_format: or(z.string(), 'PNG'),
  bones: z.array(bone).max(MOST_BONES),
  visuals: listOf(visual),
  inverse_kinematics: listOf(family, MOST_BONES),
  physics: listOf(physics),
  animations: listOf(animation, LIMITS.artFiles),
  atlases: listOf(z.object({ filename: z.string() })),
  styles: listOf(style, LIMITS.artFiles),
})

/** Its lists run alongside the armature's. */
export const editorSchema = z.object({
  bones: listOf(z.object({ group_color: colour.nullish(), locked: flag, ik_disabled: flag })),
  styles: listOf(z.object({ active: flag })),
})

export type Armature = z.output<typeof armatureSchema>
export type EditorData = z.output<typeof editorSchema>
export type Visual = z.output<typeof visual>
export type Family = z.output<typeof family>
export type Keyframe = z.output<typeof keyframe>
export type Style = z.output<typeof style>
export type Texture = z.output<typeof texture>
