import { NearestFilter, OrthographicCamera, WebGLRenderTarget, type Object3D, type WebGLRenderer } from 'three'
import { PartBatch } from '../../runtime/part-batch'
import type { Bounds } from '../../shared/math/point'

const QUAD = { uvs: new Float32Array([0, 0, 1, 0, 1, 1, 0, 1]), triangles: new Uint16Array([0, 1, 2, 0, 2, 3]) }
const UNTINTED = [1, 1, 1, 1]

/** Shows art as a picture export has it at 100 %: one colour for each pixel of the world, however far it is zoomed. */
export class PixelView extends PartBatch {
  private readonly target = new WebGLRenderTarget(1, 1, { magFilter: NearestFilter, minFilter: NearestFilter })
  private readonly camera = new OrthographicCamera(0, 1, 1, 0, -1, 1)
  /** It is opaque, so the backdrop's lines go over it. */
  override renderOrder = -2

  capture(renderer: WebGLRenderer, art: Object3D, { minX, minY, maxX, maxY }: Bounds): void {
    const [left, bottom] = [Math.floor(minX), Math.floor(minY)]
    // The size stays as the view pans.
    const [width, height] = [Math.ceil(maxX - minX) + 1, Math.ceil(maxY - minY) + 1]
    const [right, top] = [left + width, bottom + height]
    this.target.setSize(width, height)
    Object.assign(this.camera, { left, bottom, right, top }).updateProjectionMatrix()
    renderer.setRenderTarget(this.target)
    renderer.render(art, this.camera)
    renderer.setRenderTarget(null)

    this.begin(4, 6)
    this.use(this.target.texture, 'normal').depthTest = false
    this.put(QUAD, new Float32Array([left, bottom, right, bottom, right, top, left, top]), 0, UNTINTED, 0)
    this.end()
  }

  override release(): void {
    super.release()
    this.target.dispose()
  }
}
