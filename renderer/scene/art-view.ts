import { LessDepth, type Texture } from 'three'
import { PartBatch } from '../../runtime/part-batch'
import type { Id } from '../../shared/model/types'
import type { ShownPart } from '../../shared/pose/posed'

/** A colour and an opacity, each from 0 to 1, to draw art in as an onion skin. */
export type Wash = readonly [red: number, green: number, blue: number, alpha: number]

/** Draws with the batch that games use, from each image's own texture. */
export class ArtView extends PartBatch {
  /**
   * A part without a texture is not drawn. With a wash the parts are drawn front first against the depth buffer, so
   * that none shows through another.
   */
  show(art: readonly ShownPart[], textureOf: (image: Id) => Texture | undefined, wash?: Wash): void {
    this.begin(
      art.reduce((sum, { part }) => sum + part.uvs.length / 2, 0),
      art.reduce((sum, { part }) => sum + part.triangles.length, 0),
    )
    for (const item of wash ? art.toReversed() : art) {
      const { part, blend } = item
      const texture = textureOf(part.image)
      if (!texture) continue
      const material = this.use(texture, wash ? 'normal' : blend, part.mesh !== null)
      material.depthTest = material.depthWrite = wash !== undefined
      material.depthFunc = LessDepth
      if (wash) material.uniforms.wash.value.fromArray(wash)
      this.put(item)
    }
    this.end()
  }
}
