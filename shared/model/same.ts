import { imageIdOf } from './parts'
import { find } from './query'
import type { Image, Project } from './types'

/** Whether two pieces of plain data are equal. What they share is not looked into, so an edit costs little to tell. */
export function sameData(a: unknown, b: unknown, tolerance = 0): boolean {
  if (a === b) return true
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= tolerance
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameData(item, b[i], tolerance))
  return Object.keys({ ...a, ...b }).every((key) => sameData(Reflect.get(a, key), Reflect.get(b, key), tolerance))
}

/** Stored numbers are rounded at each change of the art, so two ways to the same art can differ by this much. */
const ROUNDING = 1e-4

/** For two documents that differ only by how they have followed the art: whether they show it alike. */
export function showArtAlike(a: Project, b: Project): boolean {
  const meshed = new Set(a.parts.filter(({ type }) => type === 'mesh').map(imageIdOf))
  // How far paint has moved within its file matters to meshes alone.
  const shown = (image: Image | undefined): unknown =>
    !image || meshed.has(image.id) ? image : { ...image, movedX: 0, movedY: 0 }
  return (
    sameData(a.slots, b.slots) &&
    (a.images === b.images ||
      a.images.every((image) => sameData(shown(image), shown(find(b.images, image.id)), ROUNDING)))
  )
}
