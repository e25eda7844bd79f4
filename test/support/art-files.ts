import {
  getCompositeImageData,
  initializeCanvas,
  readPsd,
  writePsdUint8Array,
  type BlendMode,
  type Layer,
} from 'ag-psd'
import { encode } from 'fast-png'
import { strToU8, zipSync, type Zippable } from 'fflate'
import type { Bitmap } from '../../shared/image/bitmap'

// These files are written by libraries, so that no decoder is tested against its own reading of a format.

export interface LayerSpec {
  name: string
  id?: number
  left?: number
  top?: number
  bitmap?: Bitmap
  /** From 0 to 1. */
  opacity?: number
  hidden?: boolean
  /** Photoshop's name for the mode. Groups default to 'pass through'. */
  blend?: BlendMode | 'additive'
  clipping?: boolean
  /** Its red channel is the mask, placed on the canvas; `outside` (default 0) holds beyond it. PSD only. */
  mask?: { left?: number; top?: number; bitmap: Bitmap; outside?: number; disabled?: boolean }
  /** Back to front. Makes this a group. */
  children?: LayerSpec[]
  /** Anything else that ag-psd can write. */
  psd?: Layer
}

export interface LayeredSpec {
  width: number
  height: number
  /** Back to front. */
  layers: LayerSpec[]
  /** The flattened picture to store. PSD only. */
  composite?: Bitmap
}

initializeCanvas(
  () => {
    throw new Error('There is no canvas in tests')
  },
  (width, height) => ({ width, height, data: new Uint8ClampedArray(width * height * 4) }) as ImageData,
)

export function solid(width: number, height: number, color: readonly number[]): Bitmap {
  return { width, height, data: new Uint8Array(width * height * 4).map((_, index) => color[index % 4]) }
}

export function pngFile({ width, height, data }: Bitmap): Uint8Array {
  return encode({ width, height, data, channels: 4, depth: 8 })
}

function psdLayer({ id, bitmap, blend, mask, children, psd, ...plain }: LayerSpec): Layer {
  return {
    ...plain,
    ...(id !== undefined && { id }),
    blendMode: blend === 'additive' ? 'linear dodge' : (blend ?? (children ? 'pass through' : 'normal')),
    imageData: bitmap,
    children: children?.map(psdLayer),
    mask: mask && {
      left: mask.left ?? 0,
      top: mask.top ?? 0,
      imageData: mask.bitmap,
      defaultColor: mask.outside ?? 0,
      disabled: mask.disabled,
    },
    ...psd,
  }
}

export function psdFile({ width, height, layers, composite }: LayeredSpec, { psb = false } = {}): Uint8Array {
  const psd = { width, height, children: layers.map(psdLayer), imageData: composite }
  return writePsdUint8Array(psd, { noBackground: true, psb })
}

/** The flattened picture that the paint program stored in the file. */
export function psdComposite(bytes: Uint8Array): Bitmap {
  const image = getCompositeImageData(readPsd(bytes, { useRawData: true, skipThumbnail: true }))
  if (!image) throw new Error('The file has no composite')
  const { width, height, data } = image
  if (data.BYTES_PER_ELEMENT === 1) return { width, height, data: new Uint8Array(data.buffer) }
  const encoded = (light: number): number => (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055)
  const level = (value: number, index: number): number => {
    if (data instanceof Float32Array) return 255 * (index % 4 === 3 ? value : encoded(value))
    return value / 257
  }
  return { width, height, data: new Uint8Array(Uint8ClampedArray.from(data, level).buffer) }
}

const escapeXml = (text: string): string => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`)

function oraOperator({ blend = 'normal', clipping }: LayerSpec): string {
  if (clipping && blend === 'normal') return 'svg:src-atop'
  if (blend === 'normal' || blend === 'pass through') return 'svg:src-over'
  if (blend === 'additive' || blend === 'linear dodge') return 'svg:plus'
  return `svg:${blend.replace(' ', '-')}`
}

/** An OpenRaster archive around a given stack.xml. */
export function oraArchive(stack: string, files: Record<string, Uint8Array>): Uint8Array {
  const entries: Zippable = { mimetype: [strToU8('image/openraster'), { level: 0 }], 'stack.xml': strToU8(stack) }
  return zipSync({ ...entries, ...files }, { mtime: new Date(2020, 0, 1) })
}

export function oraFile({ width, height, layers }: LayeredSpec): Uint8Array {
  const files: Record<string, Uint8Array> = {}
  const stack = (specs: LayerSpec[]): string => specs.map(element).reverse().join('\n')
  function element(spec: LayerSpec): string {
    const common =
      `name="${escapeXml(spec.name)}" opacity="${spec.opacity ?? 1}" composite-op="${oraOperator(spec)}" ` +
      `visibility="${spec.hidden ? 'hidden' : 'visible'}"` +
      (spec.id === undefined ? '' : ` uuid="${spec.id}"`) +
      (spec.clipping ? ' alpha-preserve="true"' : '')
    if (spec.children) {
      const isolation = (spec.blend ?? 'pass through') === 'pass through' ? 'auto' : 'isolate'
      return `<stack ${common} isolation="${isolation}">${stack(spec.children)}</stack>`
    }
    const source = `data/${Object.keys(files).length}.png`
    files[source] = pngFile(spec.bitmap ?? solid(1, 1, [0, 0, 0, 0]))
    return `<layer ${common} src="${source}" x="${spec.left ?? 0}" y="${spec.top ?? 0}"/>`
  }
  const image = `<image version="0.0.5" w="${width}" h="${height}"><stack>${stack(layers)}</stack></image>`
  return oraArchive(`<?xml version="1.0" encoding="UTF-8"?>\n${image}`, files)
}
