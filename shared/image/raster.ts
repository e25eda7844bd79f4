/** A software rasteriser that draws what the viewport draws, so that exports need no graphics card. */
import { apply, type Matrix } from '../math/affine'
import { clamp } from '../math/scalar'
import type { BlendMode, Filter } from '../model/types'
import { checkSize, type Bitmap } from './bitmap'
import { spriteTriangles, type Corner, type Triangle } from './edges'
import { meshTriangles } from './mesh-edges'
import { MIP_BIAS, type Mips } from './mips'
import { Span } from './span'
import { FULL, unpremultiply, type Surface } from './surface'

export interface Drawing {
  readonly texture: Mips
  /** x, y pairs. */
  readonly vertices: ArrayLike<number>
  readonly uvs: ArrayLike<number>
  readonly triangles: ArrayLike<number>
  /** Red, green, blue and alpha. */
  readonly tint: readonly number[]
  readonly blend: BlendMode
  /** A mesh has any triangles, and is transparent where its UVs are past the image. A sprite is the image's four corners. */
  readonly isMesh: boolean
}

/** A crisp sample on the line between two texels goes to the side that owns such lines: right, and below. */
const TIE_BREAK = 1e-4

/** A UV this near to a side of the image is on it, and was only rounded. */
const UV_SLACK = 1e-4

/** In pixels: a little more than any edge fades over. */
const INSIDE = 0.501

/**
 * How much of a pixel lies on the image along u or v, which changes by `perPixel`. Only the sides that the triangle
 * reaches count: one that is squashed flat in the middle of a mesh would put the others within a pixel too.
 */
function shareOnImage(atCorners: readonly number[], perPixel: number): (value: number) => number {
  const start = Math.min(...atCorners) < UV_SLACK ? 0 : -Infinity
  const end = Math.max(...atCorners) > 1 - UV_SLACK ? 1 : Infinity
  const pixels = 1 / Math.max(perPixel, 1e-12)
  return (value) => clamp(0.5 + (value - start) * pixels, 0, 1) * clamp(0.5 + (end - value) * pixels, 0, 1)
}

function drawTriangle(target: Surface, span: Span, drawing: Drawing, triangle: Triangle, filter: Filter): void {
  const { corners, area, edges, coverageAt } = triangle
  const [p, q, r] = corners
  const uPerX = ((q.u - p.u) * (r.y - p.y) - (r.u - p.u) * (q.y - p.y)) / area
  const uPerY = ((r.u - p.u) * (q.x - p.x) - (q.u - p.u) * (r.x - p.x)) / area
  const vPerX = ((q.v - p.v) * (r.y - p.y) - (r.v - p.v) * (q.y - p.y)) / area
  const vPerY = ((r.v - p.v) * (q.x - p.x) - (q.v - p.v) * (r.x - p.x)) / area

  const { texture, tint, blend, isMesh } = drawing
  const { width, height } = texture.level(0)
  const texelsPerPixel = Math.max(Math.hypot(uPerX * width, vPerX * height), Math.hypot(uPerY * width, vPerY * height))
  const detail = filter === 'crisp' ? 0 : Math.min(Math.max(Math.log2(texelsPerPixel) + MIP_BIAS, 0), 14)
  const fine = texture.level(Math.floor(detail))
  const coarse = texture.level(Math.ceil(detail))
  const coarseShare = detail % 1
  const shareAlongU = shareOnImage([p.u, q.u, r.u], Math.hypot(uPerX, uPerY))
  const shareAlongV = shareOnImage([p.v, q.v, r.v], Math.hypot(vPerX, vPerY))

  const isOnBorder =
    isMesh && filter === 'smooth' && corners.some(({ u, v }) => Math.min(u, v, 1 - u, 1 - v) < UV_SLACK)
  const nudge = filter === 'crisp' ? TIE_BREAK : 0
  const { coverages } = span
  span.uStep = uPerX
  span.vStep = vPerX
  const leftmost = Math.max(Math.floor(Math.min(p.x, q.x, r.x) - 1), 0)
  const rightmost = Math.min(Math.max(p.x, q.x, r.x) + 1, target.width)
  const top = Math.max(Math.floor(Math.min(p.y, q.y, r.y) - 0.5), 0)
  const bottom = Math.min(Math.max(p.y, q.y, r.y) + 0.5, target.height)
  for (let row = top; row < bottom; row++) {
    const y = row + 0.5
    let left = leftmost
    let right = rightmost
    // Between these a pixel is well within every edge.
    let innerLeft = -Infinity
    let innerRight = Infinity
    for (let i = 0; i < edges.length; i++) {
      const { a, b, c } = edges[i]
      if (a > 0) left = Math.max(left, -(b * y + c + INSIDE) / a - 0.5)
      else if (a < 0) right = Math.min(right, -(b * y + c + INSIDE) / a - 0.5)
      if (a > 0) innerLeft = Math.max(innerLeft, -(b * y + c - INSIDE) / a)
      else if (a < 0) innerRight = Math.min(innerRight, -(b * y + c - INSIDE) / a)
      else if (b * y + c < INSIDE) innerLeft = Infinity
    }
    if (!(left < right)) continue
    const first = Math.ceil(left) | 0
    const count = (span.count = (Math.ceil(right) - first) | 0)
    const start = (span.start = first + 0.5 + nudge - p.x)
    const u = (span.u = p.u + (y + nudge - p.y) * uPerY)
    const v = (span.v = p.v + (y + nudge - p.y) * vPerY)
    for (let i = 0, x = first + 0.5; i < count; i++, x++)
      coverages[i] = x > innerLeft && x < innerRight ? 1 : coverageAt(x, y)
    for (let i = 0; isOnBorder && i < count; i++)
      coverages[i] = Math.min(coverages[i], shareAlongU(u + (start + i) * uPerX) * shareAlongV(v + (start + i) * vPerX))
    if (filter === 'crisp') span.pick(fine, tint[3], isMesh)
    else span.sample(fine, tint[3] * (1 - coarseShare), false)
    if (coarseShare > 0) span.sample(coarse, tint[3] * coarseShare, true)
    span.blend(target, row * target.width + first, tint, blend)
  }
}

export interface Canvas {
  readonly width: number
  readonly height: number
  /** From the space of the vertices to pixels, y down. */
  readonly view: Matrix
  readonly filter: Filter
  /** 0xrrggbb. Without one, the canvas is transparent. */
  readonly background?: number
}

function fill({ data }: Surface, colour: number): void {
  data.set([colour >> 16, (colour >> 8) & 255, colour & 255, 255].map((value) => (value * FULL) / 255))
  for (let filled = 4; filled < data.length; filled *= 2) data.copyWithin(filled, 0, filled)
}

/** The frames of an export are of one size, and clearing memory is quicker than getting more. */
let spare: WeakRef<Uint16Array> | undefined

function clearSurface(width: number, height: number): Surface {
  const last = spare?.deref()
  const data = last?.length === width * height * 4 ? last.fill(0) : new Uint16Array(width * height * 4)
  if (data !== last) spare = new WeakRef(data)
  return { width, height, data }
}

/** Draws back to front. Blend modes act on the background too. */
export function rasterise(drawings: readonly Drawing[], { width, height, view, filter, background }: Canvas): Bitmap {
  checkSize(width, height)
  const target = clearSurface(width, height)
  const span = new Span(width)
  if (background !== undefined) fill(target, background)
  for (const drawing of drawings) {
    const { vertices, uvs, triangles } = drawing
    const corners = Array.from({ length: vertices.length / 2 }, (_, index): Corner => ({
      index,
      ...apply(view, { x: vertices[index * 2], y: vertices[index * 2 + 1] }),
      u: uvs[index * 2],
      v: uvs[index * 2 + 1],
    }))
    const trianglesOf = drawing.isMesh ? meshTriangles : spriteTriangles
    for (const triangle of trianglesOf(corners, triangles, filter === 'smooth'))
      drawTriangle(target, span, drawing, triangle, filter)
  }
  return unpremultiply(target)
}
