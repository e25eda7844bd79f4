/** What a pose draws, back to front. The stage, the rasteriser and the runtime's views all draw from this list. */
import { floats } from '../math/floats'
import type { BlendMode } from '../model/types'
import type { RigPart } from './rig'

type ListedPart = Pick<RigPart, 'slot' | 'start' | 'end' | 'uvs' | 'triangles'>

export interface DrawItem<Part extends ListedPart = ListedPart> {
  readonly part: Part
  /** World x, y pairs. They are the pose's own, not a copy. */
  readonly vertices: Float32Array
  /** Red, green, blue and alpha, from 0 to 1. */
  readonly tint: number[]
  readonly blend: BlendMode
}

/** The fields of a pose that decide what it draws. */
interface Drawn {
  readonly drawOrder: Int32Array
  readonly slotParts: Int32Array
  readonly vertices: Float32Array
  readonly tints: ArrayLike<number>
}

/** Once it has listed a part of a pose, it allocates nothing to list that again. */
export class DrawList<Part extends ListedPart> {
  /** Only the first `count` are in the list. `update` overwrites them. */
  readonly items: DrawItem<Part>[] = []
  count = 0
  /** For the vertices of each pose, the item of each part. */
  private readonly made = new WeakMap<Float32Array, (DrawItem<Part> | undefined)[]>()

  constructor(private readonly rig: { readonly parts: readonly Part[]; readonly slotBlends: readonly BlendMode[] }) {}

  /** A transparent part is listed too, as the stage lets it be picked. */
  update({ drawOrder, slotParts, vertices, tints }: Drawn): void {
    const { parts, slotBlends } = this.rig
    let made = this.made.get(vertices)
    if (!made) this.made.set(vertices, (made = new Array<undefined>(parts.length)))
    this.count = 0
    for (let i = 0; i < drawOrder.length; i++) {
      const slot = drawOrder[i]
      const shown = slotParts[slot]
      if (shown < 0 || parts[shown].uvs.length === 0) continue
      const part = parts[shown]
      const item = (made[shown] ??= {
        part,
        vertices: vertices.subarray(part.start, part.end),
        tint: floats(4),
        blend: slotBlends[slot],
      })
      for (let k = 0; k < 4; k++) item.tint[k] = tints[slot * 4 + k]
      this.items[this.count++] = item
    }
  }
}
