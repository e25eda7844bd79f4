import {
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  NearestFilter,
  NoBlending,
  OrthographicCamera,
  PlaneGeometry,
  WebGLRenderTarget,
  type Object3D,
  type WebGLRenderer,
} from 'three'
import type { Bounds } from '../../shared/math/point'

/** Shows art as a picture export has it at 100 %: one colour for each pixel of the world, however far it is zoomed. */
export class PixelView extends Mesh<PlaneGeometry, MeshBasicMaterial> {
  private readonly target = new WebGLRenderTarget(1, 1, { magFilter: NearestFilter, minFilter: NearestFilter })
  private readonly camera = new OrthographicCamera(0, 1, 1, 0, -1, 1)

  /** Its pixels have the background blended in already. Those that no art has touched are left to the backdrop. */
  constructor() {
    const look = { transparent: true, blending: NoBlending, alphaTest: 1 / 512, depthTest: false }
    super(new PlaneGeometry(), new MeshBasicMaterial({ ...look, side: DoubleSide, forceSinglePass: true }))
    this.material.map = this.target.texture
  }

  capture(renderer: WebGLRenderer, art: Object3D, { minX, minY, maxX, maxY }: Bounds): void {
    const [left, bottom] = [Math.floor(minX), Math.floor(minY)]
    // The size stays as the view pans.
    const [width, height] = [Math.ceil(maxX - minX) + 1, Math.ceil(maxY - minY) + 1]
    this.position.set(left + width / 2, bottom + height / 2, 0)
    this.scale.set(width, height, 1)
    this.target.setSize(width, height)
    Object.assign(this.camera, { left, bottom, right: left + width, top: bottom + height }).updateProjectionMatrix()
    renderer.setRenderTarget(this.target)
    renderer.setClearAlpha(0)
    renderer.render(art, this.camera)
    renderer.setClearAlpha(1)
    renderer.setRenderTarget(null)
  }

  release(): void {
    for (const held of [this.geometry, this.material, this.target]) held.dispose()
  }
}
