import { OrthographicCamera, Scene, WebGLRenderer } from 'three'
import type { Bitmap } from '../../shared/image/bitmap'
import type { Editor } from '../editor/editor.svelte'
import { Backdrop } from './backdrop'
import { RigView } from './rig-view'
import { PLACEHOLDER, Textures } from './textures'

/** Draws the art, over its backdrop. */
export class Stage {
  private readonly renderer: WebGLRenderer
  private readonly textures: Textures
  private readonly scene = new Scene()
  private readonly camera = new OrthographicCamera(0, 1, 1, 0, -1, 1)
  private readonly rigView = new RigView()
  private readonly backdrop = new Backdrop()

  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, depth: false })
    this.textures = new Textures(this.renderer.capabilities.maxTextureSize)
    this.scene.add(this.backdrop, this.rigView)
  }

  draw({ camera, posed, visibleArt, project, art, preferences }: Editor, pixelRatio: number): void {
    const { size } = camera
    const { domElement } = this.renderer
    const [width, height] = [Math.round(size.x * pixelRatio), Math.round(size.y * pixelRatio)]
    if (domElement.width !== width || domElement.height !== height) this.renderer.setSize(width, height, false)
    const [from, to] = [camera.toWorld({ x: 0, y: 0 }), camera.toWorld(size)]
    Object.assign(this.camera, { left: from.x, top: from.y, right: to.x, bottom: to.y }).updateProjectionMatrix()

    this.renderer.setClearColor(preferences.values.background)
    this.backdrop.show(camera, preferences.values, pixelRatio)

    const bitmaps = new Map<string, Bitmap | undefined>(
      project.images.map((image) => [image.id, art.isMissing(image) ? PLACEHOLDER : art.bitmapOf(image)]),
    )
    this.textures.keepOnly(new Set(bitmaps.values()), project.filter)
    this.rigView.show(posed.rig, visibleArt, (image) => {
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
