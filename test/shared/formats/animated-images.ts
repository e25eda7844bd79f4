/** Exports small rigs, and plays the files with decoders that are not Sinew's. */
import { decompressFrames, parseGIF } from 'gifuct-js'
import UPNG from 'upng-js'
import { DEFAULT_SETTINGS, type ExportEvent, type ExportSettings } from '../../../shared/formats/format'
import { formatById } from '../../../shared/formats/registry'
import type { Bitmap } from '../../../shared/image/bitmap'
import { documentOf, type DocumentSpec } from '../../support/documents'
import { painted, readPng } from '../../support/pixels'

/** Each image is a sprite on a bone and a slot of its name, drawn in order. */
export interface Scene extends DocumentSpec {
  art: Record<string, Bitmap>
}

type Settings = Partial<ExportSettings>

export async function eventsOf(format: string, scene: Scene, settings: Settings = {}): Promise<Iterable<ExportEvent>> {
  const { art, ...spec } = scene
  const ids = Object.keys(art)
  const project = documentOf({
    images: ids.map((id) => ({ id, width: art[id].width, height: art[id].height })),
    bones: ids.map((id) => ({ id: `${id} bone` })),
    slots: ids.map((id) => ({ id: `${id} slot`, bone: `${id} bone`, part: `${id} part` })),
    parts: ids.map((id) => ({ id: `${id} part`, slot: `${id} slot`, image: id })),
    ...spec,
  })
  const write = await formatById(format).load()
  const bitmaps = new Map(Object.entries(art))
  return write({ project, name: 'hero', bitmaps, settings: { ...DEFAULT_SETTINGS, ...settings } })
}

export async function exported(
  format: string,
  scene: Scene,
  settings?: Settings,
): Promise<{ names: string[]; files: Uint8Array[]; warnings: string[] }> {
  const events = [...(await eventsOf(format, scene, settings))]
  const files = events.filter((event) => event.type === 'file')
  return {
    names: files.map(({ name }) => name),
    files: files.map(({ bytes }) => bytes),
    warnings: events.flatMap((event) => (event.type === 'warning' ? [event.message] : [])),
  }
}

export const pngFrames = async (scene: Scene, settings?: Settings): Promise<Bitmap[]> =>
  (await exported('png', scene, settings)).files.map(readPng)

/** Opaque up to `radius` less `softness`, and fading out from there. Transparent pixels are black. */
export const disc = (radius: number, [red, green, blue]: readonly number[], softness = 1): Bitmap =>
  painted(radius * 2, radius * 2, (x, y) => {
    const alpha = Math.min((radius - Math.hypot(x + 0.5 - radius, y + 0.5 - radius)) / softness, 1)
    return alpha > 0 ? [red, green, blue, Math.round(alpha * 255)] : [0, 0, 0, 0]
  })

export const sum = (values: readonly number[]): number => values.reduce((all, value) => all + value, 0)

export interface Played {
  frames: Bitmap[]
  /** Width and height of what is stored for each frame. */
  patches: number[][]
  loops: boolean
}

/** Composes frames as browsers do. Later rounds start on what the one before left. Delays are hundredths. */
export function playGif(bytes: Uint8Array, rounds = 1): Played & { delays: number[] } {
  const gif = parseGIF(new Uint8Array(bytes).buffer)
  const { width, height } = gif.lsd
  const stored = decompressFrames(gif, true)
  const canvas = new Uint8Array(width * height * 4)
  const frames = Array.from({ length: rounds }, () => stored)
    .flat()
    .map(({ dims, patch, disposalType }) => {
      const places = Array.from(
        { length: dims.width * dims.height },
        (_, i) => ((dims.top + Math.floor(i / dims.width)) * width + dims.left + (i % dims.width)) * 4,
      )
      places.forEach((at, i) => patch[i * 4 + 3] > 0 && canvas.set(patch.subarray(i * 4, i * 4 + 4), at))
      const data = canvas.slice()
      if (disposalType === 2) for (const at of places) canvas.fill(0, at, at + 4)
      return { width, height, data }
    })
  const repeat = gif.frames.find((block) => 'application' in block)?.application
  return {
    frames,
    patches: stored.map(({ dims }) => [dims.width, dims.height]),
    loops: repeat?.id === 'NETSCAPE2.0' && repeat.blocks[1] + repeat.blocks[2] === 0,
    delays: gif.frames.flatMap((block) => ('gce' in block ? [block.gce.delay] : [])),
  }
}

/** Delays are a numerator and a denominator, read from the chunks as the decoder rounds them to milliseconds. */
export function playApng(bytes: Uint8Array): Played & { delays: number[][]; plays?: number } {
  const png = UPNG.decode(new Uint8Array(bytes).buffer)
  const { width, height } = png
  const file = Buffer.from(bytes)
  const delays: number[][] = []
  for (let at = 8; at < file.length; at += file.readUInt32BE(at) + 12) {
    if (file.toString('latin1', at + 4, at + 8) === 'fcTL')
      delays.push([28, 30].map((by) => file.readUInt16BE(at + by)))
  }
  return {
    frames: UPNG.toRGBA8(png).map((data) => ({ width, height, data: new Uint8Array(data, 0, width * height * 4) })),
    patches: png.frames.map(({ rect }) => [rect.width, rect.height]),
    loops: png.tabs.acTL?.num_plays === 0,
    plays: png.tabs.acTL?.num_plays,
    delays,
  }
}
