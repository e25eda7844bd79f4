import {
  getCompositeImageData,
  getLayerImageData,
  getLayerMaskImageData,
  getLayerRealMaskImageData,
  initializeCanvas,
  type Layer,
  type LayerMaskData,
  type PixelData,
  type Psd,
} from 'ag-psd'
import type { Bitmap } from '../../bitmap'
import type { Box, Mask, Patch } from '../layers/patch'
import { readPackedRgb } from './packed-rgb'

// ag-psd asks a canvas for its pixel buffers unless it is given another source.
initializeCanvas(
  () => {
    throw new Error('There is no canvas')
  },
  (width, height) => ({ width, height, data: new Uint8ClampedArray(width * height * 4), colorSpace: 'srgb' }),
)

export function sizeOf({ left = 0, top = 0, right = 0, bottom = 0 }: Partial<Box> = {}): [number, number] {
  return right > left && bottom > top ? [right - left, bottom - top] : [0, 0]
}

function toSrgb(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055
}

/** 32-bit colours are linear light, unlike their alpha and masks. */
function toBitmap({ width, height, data }: PixelData, holds: 'color' | 'mask'): Bitmap {
  if (data.BYTES_PER_ELEMENT === 1) return { width, height, data: new Uint8Array(data.buffer) }
  const levels = new Uint8ClampedArray(data.length)
  if (data instanceof Float32Array) {
    for (let i = 0; i < data.length; i++)
      levels[i] = 255 * (holds === 'mask' || i % 4 === 3 ? data[i] : toSrgb(data[i]))
  } else {
    for (let i = 0; i < data.length; i++) levels[i] = data[i] / 257
  }
  return { width, height, data: new Uint8Array(levels.buffer) }
}

export function readComposite(psd: Psd): Patch | null {
  const image = getCompositeImageData(psd)
  return image ? { left: 0, top: 0, bitmap: toBitmap(image, 'color') } : null
}

export function readPixels(layer: Layer): Patch | null {
  const { left = 0, top = 0, rawData } = layer
  const [width, height] = sizeOf(layer)
  if (!rawData || width === 0) return null
  const bitmap = readPackedRgb(rawData, width, height)
  if (bitmap) return { left, top, bitmap }
  const image = getLayerImageData(layer)
  return image ? { left, top, bitmap: toBitmap(image, 'color') } : null
}

/** The masks that are switched on. A shape's pixels are already cut to its outline, so that one is left out. */
export function activeMasks({ mask, realMask, vectorFill }: Layer): LayerMaskData[] {
  return [mask?.fromVectorData && vectorFill ? undefined : mask, realMask].filter(
    (each): each is LayerMaskData => each !== undefined && !each.disabled,
  )
}

function readOneMask(layer: Layer, mask: LayerMaskData): Mask {
  const image = mask === layer.mask ? getLayerMaskImageData(layer) : getLayerRealMaskImageData(layer)
  const { width, height, data } = image ? toBitmap(image, 'mask') : { width: 0, height: 0, data: new Uint8Array() }
  const { left = 0, top = 0, defaultColor = 0 } = mask
  const density = (mask.fromVectorData ? layer.mask?.vectorMaskDensity : layer.mask?.userMaskDensity) ?? 1
  return (x, y) => {
    const inside = x >= left && x < left + width && y >= top && y < top + height
    const level = inside ? data[((y - top) * width + x - left) * 4] : defaultColor
    return 255 - (255 - level) * density
  }
}

export function readMask(layer: Layer): Mask {
  // The drawn copy of a vector mask may already hold the painted mask, so their product could apply that one twice.
  return activeMasks(layer)
    .map((mask) => readOneMask(layer, mask))
    .reduce((first, second) => (x, y) => Math.min(first(x, y), second(x, y)))
}
