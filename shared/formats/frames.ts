/** The baking that picture formats share: which frames there are, the rectangle around them, and their pixels. */
import { InputError } from '../errors'
import { checkSize, type Bitmap } from '../image/bitmap'
import { Mips } from '../image/mips'
import { pointsShowing } from '../image/painted-points'
import { rasterise, type Canvas } from '../image/raster'
import { apply } from '../math/affine'
import { boundsOf, pixelsRound, type Point } from '../math/point'
import { safeFileNames } from '../model/file-names'
import { LIMITS } from '../model/limits'
import { get } from '../model/query'
import type { Animation, Id, Project } from '../model/types'
import { paintedCorners } from '../pose/outline'
import { Posed, type Moment, type ShownPart } from '../pose/posed'
import type { ExportEvent, ExportInput, ExportSettings } from './format'
import { chosenAnimations, wornSkins } from './selection'

export interface Frame {
  /** Unique, and safe as a file's name. */
  readonly name: string
  /** Null for the rest pose. */
  readonly moment: Moment | null
}

/** The frames of one animation. */
export interface Sequence {
  readonly name: string
  /** Unique, and safe as a file's name. */
  readonly fileName: string
  /** Seconds. */
  readonly duration: number
  readonly fps: number
  /** Whether `fps` is lower than was asked for, as the format allows no more. */
  readonly isThinned: boolean
  readonly loop: boolean
  readonly frames: readonly Frame[]
}

export interface FramePlan {
  readonly sequences: readonly Sequence[]
  readonly frames: readonly Frame[]
  readonly skins: readonly Id[]
  /** One for all frames, so that they line up. */
  readonly canvas: Canvas
}

/** A loop leaves out its end, which is its start again. */
function frameCount({ duration, loop }: Animation, fps: number): number {
  return Math.max(Math.round(duration * fps) + (loop ? 0 : 1), 1)
}

function sequencesOf(project: Project, settings: ExportSettings, maxFps: number): Sequence[] {
  const animations = chosenAnimations(project, settings)
  if (animations.length === 0) {
    const frames = [{ name: 'rest', moment: null }]
    return [{ name: 'rest', fileName: 'rest', duration: 0, fps: 1, isThinned: false, loop: false, frames }]
  }
  const wantedFps = (animation: Animation): number => settings.fps ?? animation.fps
  const fpsOf = (animation: Animation): number => Math.min(wantedFps(animation), maxFps)
  const total = animations.reduce((sum, animation) => sum + frameCount(animation, fpsOf(animation)), 0)
  if (total > LIMITS.exportFrames)
    throw new InputError(`${total} frames are too many: the limit is ${LIMITS.exportFrames}`)
  const fileNames = safeFileNames(animations.map(({ name }) => name))
  return animations.map((animation, i) => {
    const { id, name, loop, duration } = animation
    const fps = fpsOf(animation)
    const frames = Array.from({ length: frameCount(animation, fps) }, (_, frame) => ({
      name: `${fileNames[i]}_${String(frame).padStart(4, '0')}`,
      moment: { animation: id, time: Math.min(frame / fps, duration) },
    }))
    return { name, fileName: fileNames[i], duration, fps, isThinned: fps < wantedFps(animation), loop, frames }
  })
}

/** `margin` is in pixels of the image. */
function paintedPointsOfMesh(project: Project, { part, vertices }: ShownPart, margin: number): Iterable<Point> {
  const { width, height, opaque } = get(project.images, part.image)
  const [x, y, paintWidth, paintHeight] = opaque
  if (paintWidth === 0) return []
  return pointsShowing(
    { ...part, vertices },
    {
      left: Math.max((x - margin) / width, 0),
      top: Math.max((y - margin) / height, 0),
      right: Math.min((x + paintWidth + margin) / width, 1),
      bottom: Math.min((y + paintHeight + margin) / height, 1),
    },
  )
}

function* paintedPoints(
  project: Project,
  frames: readonly Frame[],
  skins: readonly Id[],
  margin: number,
): Generator<Point> {
  for (const { moment } of frames) {
    for (const shown of new Posed(project, moment, { skins }).shownParts()) {
      if (shown.tint[3] > 0) yield* (shown.part.mesh ? paintedPointsOfMesh : paintedCorners)(project, shown, margin)
    }
  }
}

/** In output pixels, y up. The world's origin falls on a pixel's corner, so art on whole pixels stays sharp. */
function fittedRect(points: Iterable<Point>, scale: number): number[] {
  const bounds = boundsOf(points)
  if (!bounds) throw new InputError('there is nothing to draw: no slot shows any art')
  return pixelsRound(bounds, scale)
}

function backgroundOf({ background }: ExportSettings): number | undefined {
  if (background === null) return undefined
  if (!/^#[\da-f]{6}$/i.test(background))
    throw new InputError(`the background "${background}" is not of the form #rrggbb`)
  return parseInt(background.slice(1), 16)
}

export function planFrames(project: Project, settings: ExportSettings, maxFps = Infinity): FramePlan {
  const { scale, crop } = settings
  const skins = wornSkins(project, settings)
  const sequences = sequencesOf(project, settings, maxFps)
  const frames = sequences.flatMap((sequence) => sequence.frames)
  // Smooth filtering spreads paint by half a pixel of the image.
  const margin = project.filter === 'smooth' ? 0.5 : 0
  const [left, bottom, ...size] =
    crop?.map((value) => value * scale) ?? fittedRect(paintedPoints(project, frames, skins, margin), scale)
  const [width, height] = size.map((side) => Math.max(Math.round(side), 1))
  checkSize(width, height)
  const canvas: Canvas = {
    width,
    height,
    view: [scale, 0, 0, -scale, -left, bottom + height],
    filter: project.filter,
    background: backgroundOf(settings),
  }
  return { sequences, frames, skins, canvas }
}

/** A warning if the frame that was typed cuts off any paint. Less than half a pixel does not show. */
export function cutOffWarnings({ project, settings }: ExportInput, { sequences, skins, canvas }: FramePlan): string[] {
  if (!settings.crop) return []
  const cut = sequences.flatMap(({ name, frames }) => {
    const bounds = boundsOf(paintedPoints(project, frames, skins, 0))
    if (!bounds) return []
    const topLeft = apply(canvas.view, { x: bounds.minX, y: bounds.maxY })
    const bottomRight = apply(canvas.view, { x: bounds.maxX, y: bounds.minY })
    const overhang = Math.max(-topLeft.x, -topLeft.y, bottomRight.x - canvas.width, bottomRight.y - canvas.height)
    return overhang >= 0.5 ? [{ name, overhang }] : []
  })
  if (cut.length === 0) return []
  const most = Math.round(Math.max(...cut.map(({ overhang }) => overhang)))
  const where = sequences[0].frames[0].moment ? cut.map(({ name }) => `“${name}”`).join(', ') : 'the rest pose'
  return [`The frame cuts off art by up to ${most} px, in ${where}.`]
}

/** Plans an export's frames, and warns of art that they cut off. */
export function* planExport(input: ExportInput, maxFps?: number): Generator<ExportEvent, FramePlan> {
  const plan = planFrames(input.project, input.settings, maxFps)
  for (const message of cutOffWarnings(input, plan)) yield { type: 'warning', message }
  return plan
}

/** The same frames, drawn `factor` times their size. */
export function shrunk(plan: FramePlan, factor: number): FramePlan {
  const { canvas } = plan
  const [a, b, c, d, x, y] = canvas.view.map((value) => value * factor)
  const [width, height] = [canvas.width, canvas.height].map((side) => Math.ceil(side * factor))
  return { ...plan, canvas: { ...canvas, width, height, view: [a, b, c, d, x, y] } }
}

export function framePainter(
  { project, bitmaps }: ExportInput,
  { skins, canvas }: FramePlan,
): (frame: Frame) => Bitmap {
  const textures = new Map<Id, Mips>()
  function textureOf(image: Id): Mips {
    const bitmap = bitmaps.get(image)
    if (!bitmap) throw new Error(`The image "${image}" was not loaded`)
    const texture = textures.get(image) ?? new Mips(bitmap)
    textures.set(image, texture)
    return texture
  }
  return ({ moment }) => {
    const shown = new Posed(project, moment, { skins }).shownParts().filter(({ tint }) => tint[3] > 0)
    return rasterise(
      shown.map(({ part, ...look }) => ({
        ...part,
        ...look,
        isMesh: part.mesh !== null,
        texture: textureOf(part.image),
      })),
      canvas,
    )
  }
}
