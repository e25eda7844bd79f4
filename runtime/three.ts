/** `sinew-studio/three`: draws a rig in Three.js, as the studio's own stage does. */
import { Group, LinearFilter, NearestFilter, NoColorSpace, TextureLoader, type Texture } from 'three'
import { DrawList } from '../shared/pose/draw-list'
import { compileRig } from './index.js'
import { PartBatch } from './part-batch'
import type { Part, Pose, Rig } from './types.js'

/** Fetches the `.json` file of the format `sinew`, and the pages beside it. */
export async function loadRig(url: string | URL): Promise<{ rig: Rig; textures: Texture[] }> {
  const response = await fetch(url)
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`)
  const rig = compileRig(await response.json())
  const loader = new TextureLoader()
  const textures = await Promise.all(
    rig.pages.map((page) => loader.loadAsync(new URL(encodeURIComponent(page), response.url).href)),
  )
  return { rig, textures }
}

/** One character, in the plane z = 0, with a unit for each pixel. It is hidden by what stands in front of it. */
export class RigView extends Group {
  readonly #batch = new PartBatch()
  readonly #list: DrawList<Part>
  readonly #textures: readonly Texture[]
  readonly #vertices: number
  readonly #indexes: number

  /** `textures` has one for each of the rig's pages. It sets how they are filtered, and views may share them. */
  constructor(rig: Rig, textures: readonly Texture[]) {
    super()
    if (textures.length < rig.pages.length)
      throw new Error(`The rig needs a texture for each of ${rig.pages.join(', ')}`)
    const filter = rig.filter === 'crisp' ? NearestFilter : LinearFilter
    // Mipmaps would mix neighbours on a page.
    const settings = {
      flipY: false,
      premultiplyAlpha: true,
      colorSpace: NoColorSpace,
      generateMipmaps: false,
      magFilter: filter,
      minFilter: filter,
    }
    for (const texture of textures) {
      if (Object.entries(settings).some(([name, value]) => Reflect.get(texture, name) !== value))
        Object.assign(texture, settings, { needsUpdate: true })
    }
    this.#list = new DrawList(rig)
    this.#textures = textures
    this.#vertices = rig.parts.reduce((sum, { uvs }) => sum + uvs.length / 2, 0)
    this.#indexes = rig.parts.reduce((sum, { triangles }) => sum + triangles.length, 0)
    this.add(this.#batch)
  }

  show(pose: Pose): void {
    const list = this.#list
    const batch = this.#batch
    list.update(pose)
    batch.begin(this.#vertices, this.#indexes)
    for (let i = 0; i < list.count; i++) {
      const item = list.items[i]
      if (item.tint[3] === 0) continue
      batch.use(this.#textures[item.part.page], item.blend)
      batch.put(item)
    }
    batch.end()
  }

  /** Frees its buffers. The textures are the caller's. */
  override dispose(): void {
    super.dispose()
    this.#batch.release()
  }
}
