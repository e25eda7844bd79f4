import type { Bounds, Point } from '../../../shared/math/point'

export interface Ink {
  readonly fill?: string
  readonly fillAlpha?: number
  readonly stroke?: string
  readonly width?: number
  readonly alpha?: number
  readonly dashed?: boolean
}

/** Clears a canvas, and makes it this many CSS pixels. */
export function startDrawing(
  canvas: HTMLCanvasElement,
  size: Point,
  pixelRatio: number,
): CanvasRenderingContext2D | null {
  const context = canvas.getContext('2d')
  const [width, height] = [Math.round(size.x * pixelRatio), Math.round(size.y * pixelRatio)]
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
  context?.reset()
  context?.scale(pixelRatio, pixelRatio)
  return context
}

/** Draws shapes in screen pixels. Strokes get a dark rim, so that they read on any art. */
export class Pen {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly rim: string,
  ) {}

  line(points: readonly Point[], ink: Ink, closed = false): void {
    const { context } = this
    context.beginPath()
    for (const { x, y } of points) context.lineTo(x, y)
    if (closed) context.closePath()
    this.paint(ink)
  }

  /** Many separate lines, in one stroke. */
  lines(pairs: readonly (readonly [Point, Point])[], ink: Ink): void {
    const { context } = this
    context.beginPath()
    for (const [from, to] of pairs) {
      context.moveTo(from.x, from.y)
      context.lineTo(to.x, to.y)
    }
    this.paint(ink)
  }

  /** Many shapes, painted at once. `trace` adds each to the path. */
  shapes<Shape>(shapes: readonly Shape[], trace: (path: CanvasPath, shape: Shape) => void, ink: Ink): void {
    this.context.beginPath()
    for (const shape of shapes) trace(this.context, shape)
    this.paint(ink)
  }

  polygon(points: readonly Point[], ink: Ink): void {
    this.line(points, ink, true)
  }

  circle({ x, y }: Point, radius: number, ink: Ink): void {
    this.context.beginPath()
    this.context.arc(x, y, radius, 0, 2 * Math.PI)
    this.paint(ink)
  }

  square({ x, y }: Point, side: number, ink: Ink): void {
    this.context.beginPath()
    this.context.rect(x - side / 2, y - side / 2, side, side)
    this.paint(ink)
  }

  box({ minX, minY, maxX, maxY }: Bounds, ink: Ink): void {
    this.context.beginPath()
    this.context.rect(minX, minY, maxX - minX, maxY - minY)
    this.paint(ink)
  }

  label(text: string, { x, y }: Point, colour: string): void {
    const { context } = this
    const width = context.measureText(text).width + 12
    context.beginPath()
    context.roundRect(x - width / 2, y - 9, width, 18, 4)
    this.paint({ fill: this.rim, fillAlpha: 0.85 })
    Object.assign(context, { globalAlpha: 1, textAlign: 'center', textBaseline: 'middle', fillStyle: colour }).fillText(
      text,
      x,
      y,
    )
  }

  private paint({ fill, fillAlpha = 1, stroke, width = 1, alpha = 1, dashed = false }: Ink): void {
    const { context } = this
    context.lineJoin = 'round'
    context.setLineDash(dashed ? [4, 4] : [])
    if (fill) Object.assign(context, { globalAlpha: fillAlpha * alpha, fillStyle: fill }).fill()
    if (!stroke) return
    Object.assign(context, { globalAlpha: alpha * 0.55, strokeStyle: this.rim, lineWidth: width + 2 }).stroke()
    Object.assign(context, { globalAlpha: alpha, strokeStyle: stroke, lineWidth: width }).stroke()
  }
}
