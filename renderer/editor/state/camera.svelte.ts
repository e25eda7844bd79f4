import { apply, type Matrix } from '../../../shared/math/affine'
import { centreOfBounds, type Bounds, type Point } from '../../../shared/math/point'
import { clamp } from '../../../shared/math/scalar'

const MIN_ZOOM = 0.02
const MAX_ZOOM = 64
const FIT_MARGIN = 48

/** Maps the world to the viewport's CSS pixels, which start at its top left corner, y down. */
export class Camera {
  zoom = $state(1)
  centre = $state.raw<Point>({ x: 0, y: 200 })
  size = $state.raw<Point>({ x: 0, y: 0 })
  /** Shows the stage in a mirror, as when a game turns the character round. */
  flipped = $state(false)
  /** What to keep in view as the viewport changes size, until the artist pans or zooms. */
  private fitted: { bounds: Bounds; maxZoom: number } | null = null

  /** The world's origin is on a whole pixel, so that art is sharp at 100 %. */
  get view(): Matrix {
    const { zoom, centre, size } = this
    const across = this.flipped ? -zoom : zoom
    return [across, 0, 0, -zoom, Math.round(size.x / 2 - centre.x * across), Math.round(size.y / 2 + centre.y * zoom)]
  }

  toScreen(world: Point): Point {
    return apply(this.view, world)
  }

  toWorld({ x, y }: Point): Point {
    const { view } = this
    return { x: (x - view[4]) / view[0], y: (y - view[5]) / view[3] }
  }

  /** Moves what is shown by screen pixels. */
  pan({ x, y }: Point, from: Point = this.centre): void {
    const { view } = this
    this.lookAt({ x: from.x - x / view[0], y: from.y - y / view[3] })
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
      x: this.centre.x + (about.x - this.size.x / 2) * (this.flipped ? -change : change),
      y: this.centre.y - (about.y - this.size.y / 2) * change,
    })
    this.zoom = zoom
  }

  fit(bounds: Bounds, maxZoom = MAX_ZOOM): void {
    const { minX, minY, maxX, maxY } = bounds
    const across = (room: number, extent: number): number => (room - 2 * FIT_MARGIN) / Math.max(extent, 1)
    this.fitted = { bounds, maxZoom }
    this.centre = centreOfBounds(bounds)
    this.zoom = clamp(Math.min(across(this.size.x, maxX - minX), across(this.size.y, maxY - minY)), MIN_ZOOM, maxZoom)
  }
}
