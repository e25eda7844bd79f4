/** Keeps art in its place on stage when the canvas of its file changes. A flat file is its own canvas. */
import { add, ORIGIN, subtract, type Point } from '../math/point'
import { clamp, tidy } from '../math/scalar'
import { LIMITS } from '../model/limits'
import type { Image } from '../model/types'
import { imageFields, type Picture } from './catalog'

/** What stays as it was: the painted pixels, the size on stage, or the canvas's centre. */
export type Keep = 'place' | 'size' | 'centre'

export interface Pair {
  readonly image: Image
  readonly picture: Picture
}

/** A file whose canvas changed. `pairs` hold its images as they were. */
export interface Resize {
  readonly path: string
  readonly keep: Keep
  readonly pairs: readonly Pair[]
}

type Source = Image | Picture

export function canvasOf({ layer, width, height }: Pick<Source, 'layer' | 'width' | 'height'>): Point {
  return layer ? { x: layer.canvasWidth, y: layer.canvasHeight } : { x: width, y: height }
}

/** In canvas pixels, y down. */
export function centreOf({ layer, width, height }: Pick<Source, 'layer' | 'width' | 'height'>): Point {
  return { x: (layer?.left ?? 0) + width / 2, y: (layer?.top ?? 0) + height / 2 }
}

function paintCentreOf({ layer, opaque: [left, top, width, height] }: Source): Point {
  return { x: (layer?.left ?? 0) + left + width / 2, y: (layer?.top ?? 0) + top + height / 2 }
}

export function canvasChanged({ image, picture }: Pair): boolean {
  const [before, after] = [canvasOf(image), canvasOf(picture)]
  return before.x !== after.x || before.y !== after.y
}

const isPainted = ({ image, picture }: Pair): boolean => image.opaque[2] > 0 && picture.opaque[2] > 0

/** By how many pixels the paint's width and height differ from the old ones times `factor`. */
const misfit = ({ image, picture }: Pair, factor: number): number[] =>
  [2, 3].map((i) => Math.abs(picture.opaque[i] - image.opaque[i] * factor))

const keptItsSize = (pair: Pair): boolean => Math.max(...misfit(pair, 1)) === 0

function grewBy(pair: Pair, factor: number): boolean {
  // Resampling blurs each edge by a few pixels, and a redraw is never exact.
  const slack = (size: number): number => Math.max(4 * Math.max(factor, 1), size * 0.12)
  const errors = misfit(pair, factor)
  const isClose = errors.every((error, i) => error <= slack(pair.picture.opaque[2 + i]))
  return isClose && Math.hypot(...errors) < Math.hypot(...misfit(pair, 1))
}

/** Works out, from the sizes and opaque bounds of one file's images, why its canvas changed. */
export function guessKeep(pairs: readonly Pair[]): Keep {
  const painted = pairs.filter(isPainted)
  const most = (test: (pair: Pair) => boolean): boolean =>
    painted.length > 0 && painted.filter(test).length * 2 >= painted.length
  if (most(keptItsSize)) return 'place'
  const [before, after] = [canvasOf(pairs[0].image), canvasOf(pairs[0].picture)]
  const factor = after.x / before.x
  const sameShape = Math.abs(after.y - before.y * factor) <= Math.max(1, factor, after.y / after.x)
  return sameShape && most((pair) => grewBy(pair, factor)) ? 'size' : 'centre'
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1]

/** A point p of the new canvas lies at p × scale + shift on the old one. */
function mappingFor(pairs: readonly Pair[], keep: Keep): { scale: number; shift: Point } {
  const painted = pairs.filter(isPainted)
  if (keep === 'place' && painted.length > 0) {
    const witnesses = painted.some(keptItsSize) ? painted.filter(keptItsSize) : painted
    const shiftOn = (axis: 'x' | 'y'): number =>
      median(witnesses.map(({ image, picture }) => paintCentreOf(image)[axis] - paintCentreOf(picture)[axis]))
    return { scale: 1, shift: { x: shiftOn('x'), y: shiftOn('y') } }
  }
  const [before, after] = [canvasOf(pairs[0].image), canvasOf(pairs[0].picture)]
  const scale = keep === 'size' ? Math.sqrt((before.x * before.y) / (after.x * after.y)) : 1
  return { scale, shift: { x: (before.x - after.x * scale) / 2, y: (before.y - after.y * scale) / 2 } }
}

/** A third is not rounded, or art that goes to three times its resolution and back would end up a little smaller. */
function storableScale(scale: number): number {
  return clamp(Math.abs(tidy(scale) - scale) < 1e-12 ? tidy(scale) : scale, 1e-6, LIMITS.magnitude)
}

/** The images of one file, brought up to date with their pictures. On an unchanged canvas, `centre` moves nothing. */
export function refit(pairs: readonly Pair[], keep: Keep): Image[] {
  const { scale, shift } = mappingFor(pairs, keep)
  return pairs.map(({ image, picture }) => {
    const [before, after] = [centreOf(image), centreOf(picture)]
    // Paint that lies elsewhere at just its old size was moved. Any other change is a repaint, which meshes sit out.
    const wasMoved = scale === 1 && [2, 3].every((side) => image.opaque[side] === picture.opaque[side])
    const moved = wasMoved ? subtract(add(paintCentreOf(picture), shift), paintCentreOf(image)) : ORIGIN
    return {
      ...image,
      ...imageFields(picture),
      layer: picture.layer && { ...image.layer, ...picture.layer },
      x: tidy(image.x + (after.x * scale + shift.x - before.x) * image.scale),
      y: tidy(image.y - (after.y * scale + shift.y - before.y) * image.scale),
      scale: storableScale(image.scale * scale),
      movedX: tidy(image.movedX + moved.x * image.scale),
      movedY: tidy(image.movedY - moved.y * image.scale),
    }
  })
}

const OUTCOMES: Record<Keep, string> = {
  place: 'Its canvas changed, so the art stays where it was.',
  size: 'It was redrawn at another resolution, so it keeps its size on stage.',
  centre: 'It keeps its centre.',
}

export function describeResize({ path, keep, pairs }: Resize): string {
  const [before, after] = [pairs[0].image, pairs[0].picture].map(canvasOf).map(({ x, y }) => `${x}×${y}`)
  return `${path} went from ${before} to ${after}. ${OUTCOMES[keep]}`
}
