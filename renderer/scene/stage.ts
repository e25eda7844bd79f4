import { Color, Group, LinearSRGBColorSpace, OrthographicCamera, Scene, WebGLRenderer, type Texture } from 'three'
import { isWeighted } from '../../shared/edit/mesh/space'
import type { Bitmap } from '../../shared/image/bitmap'
import { boundsOf } from '../../shared/math/point'
import type { Id, Project } from '../../shared/model/types'
import type { Needs } from '../editor/context'
import type { ArtStore } from '../editor/state/art-store.svelte'
import { ArtView } from './art-view'
import { Backdrop } from './backdrop'
import { PixelView } from './pixel-view'
import { PLACEHOLDER, Textures } from './textures'
import { WeightView } from './weight-view'

type Context = Needs<'project' | 'art' | 'camera' | 'stage' | 'meshing' | 'preferences'>

/** The colours of onion skins. */
const BEFORE = [1, 0.42, 0.42] as const
const AFTER = [0.35, 0.75, 1] as const

/** Draws the art, over its backdrop. */
export class Stage {
  private readonly renderer: WebGLRenderer
  private readonly textures: Textures
  private readonly scene = new Scene()
  private readonly camera = new OrthographicCamera(0, 1, 1, 0, -1, 1)
  /** The art, with its onion skins. */
  private readonly art = new Group()
  private readonly pixelView = new PixelView()
  private readonly artView = new ArtView()
  private readonly ghostViews: ArtView[] = []
  private readonly weightView = new WeightView()
  private readonly backdrop = new Backdrop()
  private causes: readonly unknown[] = []
  private bitmaps = new Map<Id, Bitmap | undefined>()

  /** Null where there is no WebGL 2. */
  static on(canvas: HTMLCanvasElement): Stage | null {
    const context = canvas.getContext('webgl2', { alpha: false, antialias: true })
    return context && new Stage(canvas, context)
  }

  private constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    // Otherwise a clear to no alpha would lose its colour, which blend modes act on.
    this.renderer = new WebGLRenderer({ canvas, context, premultipliedAlpha: false })
    this.textures = new Textures(this.renderer.capabilities.maxTextureSize)
    // Colours go to the screen as they go to a texture, unconverted.
    this.renderer.outputColorSpace = LinearSRGBColorSpace
    this.scene.add(this.backdrop, this.pixelView, this.art.add(this.artView), this.weightView)
  }

  draw({ camera, stage, project, art, preferences, meshing }: Context, pixelRatio: number): void {
    const { size } = camera
    const { domElement } = this.renderer
    const [width, height] = [Math.round(size.x * pixelRatio), Math.round(size.y * pixelRatio)]
    if (domElement.width !== width || domElement.height !== height) this.renderer.setSize(width, height, false)
    const [from, to] = [camera.toWorld({ x: 0, y: 0 }), camera.toWorld(size)]
    Object.assign(this.camera, { left: from.x, top: from.y, right: to.x, bottom: to.y }).updateProjectionMatrix()

    this.renderer.setClearColor(new Color().setStyle(preferences.values.background, LinearSRGBColorSpace))
    this.backdrop.show(camera, preferences.values, pixelRatio)

    const textureOf = this.texturesFor(project, art)
    this.artView.show(stage.visibleArt, textureOf)
    while (this.ghostViews.length < stage.ghosts.length) this.addGhostView()
    this.ghostViews.forEach((view, i) => {
      view.visible = i < stage.ghosts.length
      if (view.visible)
        view.show(stage.ghosts[i].art, textureOf, [
          ...(stage.ghosts[i].isBefore ? BEFORE : AFTER),
          stage.ghosts[i].opacity,
        ])
    })
    const mesh = meshing.isWeighing && meshing.overlay !== 'none' ? meshing.placed?.mesh : undefined
    const shown = stage.visibleArt.find(({ part }) => part.id === mesh?.id)
    const texture = shown && textureOf(shown.part.image)
    this.weightView.visible = texture !== undefined && isWeighted(mesh)
    if (texture && isWeighted(mesh))
      this.weightView.show(shown, mesh, texture, meshing.overlay === 'bone' ? meshing.bone : undefined)
    const pixelated =
      preferences.values.pixelPreview && project.filter === 'crisp' && camera.zoom > 1 && boundsOf([from, to])
    this.art.visible = true
    if (pixelated) this.pixelView.capture(this.renderer, this.art, pixelated)
    this.art.visible = !pixelated
    this.pixelView.visible = !this.art.visible
    this.renderer.render(this.scene, this.camera)
  }

  release(): void {
    for (const view of [this.artView, this.pixelView, this.weightView, ...this.ghostViews]) view.release()
    this.textures.keepOnly(new Set())
    this.renderer.dispose()
    this.renderer.forceContextLoss()
  }

  /** They are looked up again only when the images or their pixels have changed. */
  private texturesFor({ images, filter }: Project, art: ArtStore): (image: Id) => Texture | undefined {
    const causes = [images, filter, art.catalog, art.bitmaps]
    if (causes.some((cause, i) => cause !== this.causes[i])) {
      this.causes = causes
      this.bitmaps = new Map(
        images.map((image) => [image.id, art.isMissing(image) ? PLACEHOLDER : art.bitmapOf(image)]),
      )
      this.textures.keepOnly(new Set(this.bitmaps.values()), filter)
    }
    return (image) => {
      const bitmap = this.bitmaps.get(image)
      return bitmap && this.textures.of(bitmap)
    }
  }

  /** Each lies in front of the one before, and all between the backdrop and the art. */
  private addGhostView(): void {
    const view = new ArtView()
    view.renderOrder = this.ghostViews.push(view)
    view.position.z = view.renderOrder / 32
    this.artView.renderOrder = view.renderOrder + 1
    this.art.add(view)
  }
}
