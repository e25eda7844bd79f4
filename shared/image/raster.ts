/** A software rasteriser that draws what the viewport draws, so that exports need no graphics card. */
import { apply, type Matrix } from '../math/affine'
import { clamp } from '../math/scalar'
import type { BlendMode, Filter } from '../model/types'
import { checkSize, type Bitmap } from './bitmap'
import { spriteTriangles, type Corner, type Triangle } from './edges'
import { meshTriangles } from './mesh-edges'
import { addSample, FULL, MIP_BIAS, unpremultiply, type Mips, type Surface } from './mips'

export interface Drawing {
  readonly texture: Mips
  /** x, y pairs. */
  readonly vertices: ArrayLike<number>
  readonly uvs: ArrayLike<number>
  readonly triangles: ArrayLike<number>
  readonly tint: readonly [number, number, number, number]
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

const colour = new Float64Array(4)

/** Blends `colour`, which is premultiplied and from 0 to FULL, over a pixel. Where that is transparent, every mode is normal. */
function blendPixel(data: Uint16Array, at: number, blend: BlendMode): void {
  const alpha = colour[3] / FULL
  if (blend === 'normal') {
    const kept = 1 - alpha
    data[at] = colour[0] + data[at] * kept + 0.5
    data[at + 1] = colour[1] + data[at + 1] * kept + 0.5
    data[at + 2] = colour[2] + data[at + 2] * kept + 0.5
    data[at + 3] = colour[3] + data[at + 3] * kept + 0.5
    return
  }
  const under = data[at + 3] / FULL
  for (let c = 0; c < 3; c++) {
    const source = colour[c]
    const target = data[at + c]
    let result = source + target * (1 - alpha)
    if (blend === 'additive') result = Math.min(source + target, FULL)
    else if (blend === 'multiply') result += (source * target) / FULL - source * under
    else if (blend === 'screen') result = source + target - (source * target) / FULL
    data[at + c] = result + 0.5
  }
  data[at + 3] = (alpha + under * (1 - alpha)) * FULL + 0.5
}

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

function drawTriangle(target: Surface, drawing: Drawing, triangle: Triangle, filter: Filter): void {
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

  const isOnBorder = isMesh && corners.some(({ u, v }) => Math.min(u, v, 1 - u, 1 - v) < UV_SLACK)
  const top = Math.max(Math.floor(Math.min(p.y, q.y, r.y) - 0.5), 0)
  const bottom = Math.min(Math.max(p.y, q.y, r.y) + 0.5, target.height)
  for (let row = top; row < bottom; row++) {
    const y = row + 0.5
    let left = Math.max(Math.min(p.x, q.x, r.x) - 1, 0)
    let right = Math.min(Math.max(p.x, q.x, r.x) + 1, target.width)
    // Between these a pixel is well within every edge.
    let [innerLeft, innerRight] = [-Infinity, Infinity]
    for (const { a, b, c } of edges) {
      if (a > 0) left = Math.max(left, -(b * y + c + 1) / a)
      else if (a < 0) right = Math.min(right, -(b * y + c + 1) / a)
      if (a > 0) innerLeft = Math.max(innerLeft, -(b * y + c - INSIDE) / a)
      else if (a < 0) innerRight = Math.min(innerRight, -(b * y + c - INSIDE) / a)
      else if (b * y + c < INSIDE) innerLeft = Infinity
    }
    for (let column = Math.floor(left); column < right; column++) {
      const x = column + 0.5
      let coverage = x > innerLeft && x < innerRight ? 1 : coverageAt(x, y)
      if (coverage === 0) continue
      let u = p.u + (x - p.x) * uPerX + (y - p.y) * uPerY
      let v = p.v + (x - p.x) * vPerX + (y - p.y) * vPerY
      if (filter === 'crisp') {
        u = (Math.floor((u + (uPerX + uPerY) * TIE_BREAK) * width) + 0.5) / width
        v = (Math.floor((v + (vPerX + vPerY) * TIE_BREAK) * height) + 0.5) / height
        if (isMesh && (u < 0 || u > 1 || v < 0 || v > 1)) continue
      } else if (isOnBorder) coverage = Math.min(coverage, shareAlongU(u) * shareAlongV(v))
      if (coverage === 0) continue
      const weight = coverage * tint[3]
      colour[0] = colour[1] = colour[2] = colour[3] = 0
      addSample(fine, u, v, weight * (1 - coarseShare), colour)
      if (coarseShare > 0) addSample(coarse, u, v, weight * coarseShare, colour)
      if (colour[3] === 0) continue
      colour[0] *= tint[0]
      colour[1] *= tint[1]
      colour[2] *= tint[2]
      blendPixel(target.data, (row * target.width + column) * 4, blend)
    }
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

/** Draws back to front. Blend modes act on the background too. */
export function rasterise(drawings: readonly Drawing[], { width, height, view, filter, background }: Canvas): Bitmap {
  checkSize(width, height)
  const target = { width, height, data: new Uint16Array(width * height * 4) }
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
      drawTriangle(target, drawing, triangle, filter)
  }
  return unpremultiply(target)
}
