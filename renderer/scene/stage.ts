import { Mesh, MeshBasicMaterial, OrthographicCamera, PlaneGeometry, Scene, WebGLRenderer } from 'three'
import type { Bitmap } from '../../shared/image/bitmap'
import type { Editor } from '../editor/editor.svelte'
import type { Palette } from './palette'
import { RigView } from './rig-view'
import { PLACEHOLDER, Textures } from './textures'

/** Draws the art, over the world's axes. */
export class Stage {
  private readonly renderer: WebGLRenderer
  private readonly textures: Textures
  private readonly scene = new Scene()
  private readonly camera = new OrthographicCamera(0, 1, 1, 0, -1, 1)
  private readonly rigView = new RigView()
  private readonly axes: Mesh<PlaneGeometry, MeshBasicMaterial>[]

  constructor(canvas: HTMLCanvasElement, palette: Palette) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, depth: false })
    this.renderer.setClearColor(palette.stage)
    this.textures = new Textures(this.renderer.capabilities.maxTextureSize)
    const [geometry, material] = [new PlaneGeometry(), new MeshBasicMaterial({ color: palette.axis })]
    this.axes = [new Mesh(geometry, material), new Mesh(geometry, material)]
    this.scene.add(...this.axes, this.rigView)
  }

  draw({ camera, posed, project, art }: Editor, pixelRatio: number): void {
    const { size, zoom } = camera
    const { domElement } = this.renderer
    const [width, height] = [Math.round(size.x * pixelRatio), Math.round(size.y * pixelRatio)]
    if (domElement.width !== width || domElement.height !== height) this.renderer.setSize(width, height, false)
    const [from, to] = [camera.toWorld({ x: 0, y: 0 }), camera.toWorld(size)]
    Object.assign(this.camera, { left: from.x, top: from.y, right: to.x, bottom: to.y }).updateProjectionMatrix()

    const [ground, upright] = this.axes
    ground.position.set((from.x + to.x) / 2, -0.5 / zoom, 0)
    ground.scale.set(to.x - from.x, 1 / zoom, 1)
    upright.position.set(0.5 / zoom, (from.y + to.y) / 2, 0)
    upright.scale.set(1 / zoom, from.y - to.y, 1)

    const bitmaps = new Map<string, Bitmap | undefined>(
      project.images.map((image) => [image.id, art.isMissing(image) ? PLACEHOLDER : art.bitmapOf(image)]),
    )
    this.textures.keepOnly(new Set(bitmaps.values()), project.filter)
    this.rigView.show(posed, (image) => {
      const bitmap = bitmaps.get(image)
      return bitmap && this.textures.of(bitmap)
    })
    this.renderer.render(this.scene, this.camera)
  }

  release(): void {
    this.rigView.release()
    this.textures.keepOnly(new Set())
    this.renderer.dispose()
    this.renderer.forceContextLoss()
  }
}
