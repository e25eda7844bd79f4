import type { Image, PixelRect } from '../model/types'

/** Where a layer lies on its file's canvas. A flat file fills its own. */
export function rectOf({ layer, width, height }: Pick<Image, 'layer' | 'width' | 'height'>): PixelRect {
  return [layer?.left ?? 0, layer?.top ?? 0, width, height]
}

/** The area that two rectangles share, as a part of the area that they cover: 1 if they are equal. */
export function overlapOf(a: PixelRect, b: PixelRect): number {
  const width = Math.min(a[0] + a[2], b[0] + b[2]) - Math.max(a[0], b[0])
  const height = Math.min(a[1] + a[3], b[1] + b[3]) - Math.max(a[1], b[1])
  return width > 0 && height > 0 ? (width * height) / (a[2] * a[3] + b[2] * b[3] - width * height) : 0
}

/** Whether each has the other's centre within it. */
export function liesOn(a: PixelRect, b: PixelRect): boolean {
  return [0, 1].every((i) => Math.abs((b[i] - a[i]) * 2 + b[i + 2] - a[i + 2]) <= Math.min(a[i + 2], b[i + 2]))
}
