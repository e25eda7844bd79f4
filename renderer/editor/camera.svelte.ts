import { apply, type Matrix } from '../../shared/math/affine'
import type { Bounds, Point } from '../../shared/math/point'
import { clamp } from '../../shared/math/scalar'

const MIN_ZOOM = 0.02
const MAX_ZOOM = 64
const FIT_MARGIN = 48

/** Maps the world to the viewport's CSS pixels, which start at its top left corner, y down. */
export class Camera {
  zoom = $state(1)
  centre = $state.raw<Point>({ x: 0, y: 200 })
  size = $state.raw<Point>({ x: 0, y: 0 })
  /** What to keep in view as the viewport changes size, until the artist pans or zooms. */
  private fitted: { bounds: Bounds; maxZoom: number } | null = null

  /** The world's origin is on a whole pixel, so that art is sharp at 100 %. */
  get view(): Matrix {
    const { zoom, centre, size } = this
    return [zoom, 0, 0, -zoom, Math.round(size.x / 2 - centre.x * zoom), Math.round(size.y / 2 + centre.y * zoom)]
  }

  toScreen(world: Point): Point {
    return apply(this.view, world)
  }

  toWorld({ x, y }: Point): Point {
    const { view, zoom } = this
    return { x: (x - view[4]) / zoom, y: (view[5] - y) / zoom }
  }

  resize(size: Point): void {
    this.size = size
    if (this.fitted) this.fit(this.fitted.bounds, this.fitted.maxZoom)
  }

  lookAt(centre: Point): void {
    this.fitted = null
    this.centre = centre
  }

  /** Keeps what is at the screen point `about` in its place. */
  zoomTo(wanted: number, about: Point = { x: this.size.x / 2, y: this.size.y / 2 }): void {
    const zoom = clamp(wanted, MIN_ZOOM, MAX_ZOOM)
    const change = 1 / this.zoom - 1 / zoom
    this.lookAt({
      x: this.centre.x + (about.x - this.size.x / 2) * change,
      y: this.centre.y - (about.y - this.size.y / 2) * change,
    })
    this.zoom = zoom
  }

  fit(bounds: Bounds, maxZoom = MAX_ZOOM): void {
    const { minX, minY, maxX, maxY } = bounds
    const across = (room: number, extent: number): number => (room - 2 * FIT_MARGIN) / Math.max(extent, 1)
    this.fitted = { bounds, maxZoom }
    this.centre = { x: (minX + maxX) / 2, y: (minY + maxY) / 2 }
    this.zoom = clamp(Math.min(across(this.size.x, maxX - minX), across(this.size.y, maxY - minY)), MIN_ZOOM, maxZoom)
  }
}
