import { blenderFor } from './blend-modes'
import { blankPatch, boxOf, eachSharedRow, type Patch } from './patch'

export interface Paint {
  readonly patch: Patch
  readonly opacity: number
  readonly blend: string
}

/** Draws over `target` in place. Clipped paint changes its colours and leaves its alpha alone. */
export function paint(target: Patch, { patch, opacity, blend }: Paint, clipped = false): void {
  const to = target.bitmap.data
  const from = patch.bitmap.data
  const blender = blend === 'normal' ? undefined : blenderFor(blend)
  const under: [number, number, number] = [0, 0, 0]
  const blended: [number, number, number] = [0, 0, 0]
  eachSharedRow(target, patch, (start, source, length) => {
    for (let at = start; at < start + length; at += 4, source += 4) {
      const alpha = (from[source + 3] / 255) * opacity
      if (alpha === 0 || (clipped && to[at + 3] === 0)) continue
      const underAlpha = clipped ? 1 : to[at + 3] / 255
      const total = alpha + underAlpha * (1 - alpha)
      if (blender) {
        for (let i = 0; i < 3; i++) {
          under[i] = to[at + i] / 255
          blended[i] = from[source + i] / 255
        }
        blender(under, blended)
      }
      for (let i = 0; i < 3; i++) {
        const own = from[source + i]
        const color = blender ? own + (blended[i] * 255 - own) * underAlpha : own
        to[at + i] += ((color - to[at + i]) * alpha) / total + 0.5
      }
      if (!clipped) to[at + 3] = total * 255 + 0.5
    }
  })
}

/** An alpha too faint for a fault in it to be worth a warning. */
const FAINT = 24

/** Whether any two of the patches have paint on the same pixel. */
export function overlap(patches: readonly Patch[]): boolean {
  return patches.some((a, index) => patches.slice(index + 1).some((b) => touch(a, b)))
}

export function touch(a: Patch, b: Patch): boolean {
  let found = false
  eachSharedRow(a, b, (inA, inB, length) => {
    for (let i = 3; i < length && !found; i += 4)
      found = a.bitmap.data[inA + i] > FAINT && b.bitmap.data[inB + i] > FAINT
  })
  return found
}

/** Whether `patch` has paint where the layers `under` it let the background through. */
export function sticksOut(patch: Patch, under: readonly Paint[]): boolean {
  const cover = blankPatch(boxOf(patch))
  for (const layer of under) if (layer.blend === 'normal') paint(cover, layer)
  const { data } = patch.bitmap
  for (let at = 3; at < data.length; at += 4) if (data[at] * (1 - cover.bitmap.data[at] / 255) > FAINT) return true
  return false
}
