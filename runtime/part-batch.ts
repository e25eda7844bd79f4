import { BufferAttribute, BufferGeometry, DynamicDrawUsage, Mesh, Sphere, type Texture } from 'three'
import { PartMaterial } from './part-material'
import type { BlendMode, Part } from './types.js'

/** The numbers that each vertex has. */
const SIZES = { position: 2, uv: 2, tint: 4 }

/**
 * Draws parts in the order that they are added, as one object: so two characters never interleave, and neighbours that
 * share a texture and a blend mode are one draw call.
 */
export class PartBatch extends Mesh<BufferGeometry, PartMaterial[]> {
  private arrays = {
    position: new Float32Array(),
    uv: new Float32Array(),
    tint: new Float32Array(),
    index: new Uint32Array(),
  }
  /** Each has the material of the same place. */
  private readonly runs: { start: number; count: number; materialIndex: number }[] = []
  private usedRuns = 0
  private usedVertices = 0
  private usedIndexes = 0

  constructor() {
    super(new BufferGeometry(), [])
    this.frustumCulled = false
  }

  /** Starts afresh, with room for so many vertices and corners of triangles. */
  begin(vertices: number, indexes: number): void {
    this.usedRuns = this.usedVertices = this.usedIndexes = 0
    if (vertices * 2 <= this.arrays.uv.length && indexes <= this.arrays.index.length) return
    const room = (size: number): Float32Array<ArrayBuffer> => new Float32Array(Math.ceil(vertices * 1.25) * size)
    this.arrays = {
      position: room(SIZES.position),
      uv: room(SIZES.uv),
      tint: room(SIZES.tint),
      index: new Uint32Array(Math.ceil(indexes * 1.25)),
    }
    this.geometry.dispose()
    this.geometry = new BufferGeometry().setIndex(new BufferAttribute(this.arrays.index, 1).setUsage(DynamicDrawUsage))
    for (const name of ['position', 'uv', 'tint'] as const)
      this.geometry.setAttribute(name, new BufferAttribute(this.arrays[name], SIZES[name]).setUsage(DynamicDrawUsage))
    // Nothing is culled, so Three need not measure it.
    this.geometry.boundingSphere = new Sphere()
  }

  /** What the parts after it are drawn with. */
  use(texture: Texture, blend: BlendMode, cropped = false): PartMaterial {
    const last = this.usedRuns - 1
    if (last >= 0 && this.material[last].shows(texture, blend, cropped)) return this.material[last]
    const at = this.usedRuns++
    if (at === this.runs.length) {
      this.runs.push({ start: 0, count: 0, materialIndex: at })
      this.material.push(new PartMaterial())
    }
    this.runs[at].start = this.usedIndexes
    this.runs[at].count = 0
    this.material[at].show(texture, blend, cropped)
    return this.material[at]
  }

  /** Its vertices begin at `from`, and its red, green, blue and alpha at `tintAt`. */
  put(
    { uvs, triangles }: Pick<Part, 'uvs' | 'triangles'>,
    vertices: Float32Array,
    from: number,
    tints: ArrayLike<number>,
    tintAt: number,
  ): void {
    const { position, uv, tint, index } = this.arrays
    const first = this.usedVertices
    uv.set(uvs, first * 2)
    for (let i = 0; i < uvs.length; i++) position[first * 2 + i] = vertices[from + i]
    for (let i = 0; i < uvs.length * 2; i++) tint[first * 4 + i] = tints[tintAt + (i & 3)]
    for (let i = 0; i < triangles.length; i++) index[this.usedIndexes + i] = first + triangles[i]
    this.usedVertices += uvs.length / 2
    this.usedIndexes += triangles.length
    this.runs[this.usedRuns - 1].count += triangles.length
  }

  end(): void {
    const { groups, attributes, index } = this.geometry
    groups.length = this.usedRuns
    for (let i = 0; i < groups.length; i++) groups[i] = this.runs[i]
    // An idle material would keep a texture that is gone alive.
    for (let i = groups.length; i < this.material.length; i++) this.material[i].uniforms.map.value = null
    if (index)
      index.needsUpdate =
        attributes.position.needsUpdate =
        attributes.uv.needsUpdate =
        attributes.tint.needsUpdate =
          true
  }

  release(): void {
    this.geometry.dispose()
    for (const material of this.material) material.dispose()
  }
}
