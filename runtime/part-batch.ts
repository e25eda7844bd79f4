import { BufferAttribute, BufferGeometry, DynamicDrawUsage, Mesh, Sphere, type Texture } from 'three'
import type { DrawItem } from '../shared/pose/draw-list'
import { MAPS, PartMaterial } from './part-material'
import type { BlendMode } from './types.js'

/** The numbers that each vertex has. */
const SIZES = { position: 2, uv: 2, tint: 4, source: 1 }

type Held = { uvs: Float32Array; triangles: Uint16Array } & Record<
  'first' | 'usedIndexes' | 'source' | 'red' | 'green' | 'blue' | 'alpha',
  number
>

/**
 * Draws parts in the order that they are added, as one object: so two characters never interleave, and neighbours that
 * share a blend mode and a few textures are one draw call.
 */
export class PartBatch extends Mesh<BufferGeometry, PartMaterial[]> {
  private arrays = {
    position: new Float32Array(),
    uv: new Float32Array(),
    tint: new Float32Array(),
    source: new Float32Array(),
    index: new Uint32Array(),
  }
  /** Each has the material of the same place. */
  private readonly runs: { start: number; count: number; materialIndex: number }[] = []
  /** What the buffers hold, part by part. */
  private readonly held: Held[] = []
  /** The place of the texture in use, plus `MAPS` if its art is cropped. */
  private source = 0
  private isReshaped = false
  private isRetinted = false
  private usedParts = 0
  private usedRuns = 0
  private usedVertices = 0
  private usedIndexes = 0

  constructor() {
    super(new BufferGeometry(), [])
    this.frustumCulled = false
  }

  /** Starts afresh, with room for so many vertices and corners of triangles. */
  begin(vertices: number, indexes: number): void {
    this.usedParts = this.usedRuns = this.usedVertices = this.usedIndexes = 0
    if (vertices * 2 <= this.arrays.uv.length && indexes <= this.arrays.index.length) return
    const room = (size: number): Float32Array<ArrayBuffer> => new Float32Array(Math.ceil(vertices * 1.25) * size)
    this.arrays = {
      position: room(SIZES.position),
      uv: room(SIZES.uv),
      tint: room(SIZES.tint),
      source: room(SIZES.source),
      index: new Uint32Array(Math.ceil(indexes * 1.25)),
    }
    this.held.length = 0
    this.geometry.dispose()
    this.geometry = new BufferGeometry().setIndex(new BufferAttribute(this.arrays.index, 1).setUsage(DynamicDrawUsage))
    for (const name of ['position', 'uv', 'tint', 'source'] as const)
      this.geometry.setAttribute(name, new BufferAttribute(this.arrays[name], SIZES[name]).setUsage(DynamicDrawUsage))
    // Nothing is culled, so Three need not measure it.
    this.geometry.boundingSphere = new Sphere()
  }

  /** What the parts after it are drawn with. `cropped` is for art that may reach past its texture. */
  use(texture: Texture, blend: BlendMode, cropped = false): PartMaterial {
    let at = this.usedRuns - 1
    let place = at >= 0 && this.material[at].blend === blend ? this.material[at].placeOf(texture) : -1
    if (place < 0) {
      at = this.usedRuns++
      if (at === this.runs.length) {
        this.runs.push({ start: 0, count: 0, materialIndex: at })
        this.material.push(new PartMaterial())
      }
      this.runs[at].start = this.usedIndexes
      this.runs[at].count = 0
      this.material[at].reset(blend)
      place = this.material[at].placeOf(texture)
    }
    this.source = cropped ? place + MAPS : place
    return this.material[at]
  }

  put({ part: { uvs, triangles }, vertices, tint: tints }: DrawItem): void {
    const { position, uv, tint, index } = this.arrays
    const first = this.usedVertices
    const { usedIndexes, source } = this
    // prettier-ignore
    const red = tints[0], green = tints[1], blue = tints[2], alpha = tints[3]
    for (let i = 0; i < uvs.length; i++) position[first * 2 + i] = vertices[i]
    // From frame to frame most parts keep their places, and then all but their positions is there already.
    const held = (this.held[this.usedParts++] ??= {
      uvs,
      triangles,
      first: -1,
      usedIndexes,
      source,
      red,
      green,
      blue,
      alpha,
    })
    const isThere =
      held.uvs === uvs &&
      held.triangles === triangles &&
      held.first === first &&
      held.usedIndexes === usedIndexes &&
      held.source === source
    if (!isThere) {
      uv.set(uvs, first * 2)
      this.arrays.source.fill(source, first, first + uvs.length / 2)
      held.source = source
      for (let i = 0; i < triangles.length; i++) index[usedIndexes + i] = first + triangles[i]
      held.uvs = uvs
      held.triangles = triangles
      held.first = first
      held.usedIndexes = usedIndexes
      this.isReshaped = true
    }
    if (!isThere || held.red !== red || held.green !== green || held.blue !== blue || held.alpha !== alpha) {
      for (let at = first * 4; at < first * 4 + uvs.length * 2; at += 4) {
        tint[at] = held.red = red
        tint[at + 1] = held.green = green
        tint[at + 2] = held.blue = blue
        tint[at + 3] = held.alpha = alpha
      }
      this.isRetinted = true
    }
    this.usedVertices += uvs.length / 2
    this.usedIndexes += triangles.length
    this.runs[this.usedRuns - 1].count += triangles.length
  }

  end(): void {
    const { groups, attributes, index } = this.geometry
    groups.length = this.usedRuns
    for (let i = 0; i < groups.length; i++) groups[i] = this.runs[i]
    for (let i = groups.length; i < this.material.length; i++) this.material[i].reset('normal')
    this.held.length = this.usedParts
    if (!index) return
    attributes.position.needsUpdate = true
    attributes.tint.needsUpdate = this.isRetinted
    index.needsUpdate = attributes.uv.needsUpdate = attributes.source.needsUpdate = this.isReshaped
    this.isReshaped = this.isRetinted = false
  }

  release(): void {
    this.geometry.dispose()
    for (const material of this.material) material.dispose()
  }
}
