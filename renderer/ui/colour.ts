import { clamp } from '../../shared/math/scalar'

/** Red, green and blue, or hue, saturation and value: each from 0 to 1. */
export type Triple = readonly [number, number, number]

/** Reads `#rgb` or `#rrggbb`, with or without the `#`, and gives the long form. Null if it is neither. */
export function readHex(text: string): string | null {
  const digits = /^#?((?:[\da-f]{3}){1,2})$/i.exec(text.trim())?.[1]
  if (digits === undefined) return null
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`.toLowerCase()
}

export function channelsOf(hex: string): Triple {
  const channel = (at: number): number => parseInt(hex.slice(at, at + 2), 16) / 255
  return [channel(1), channel(3), channel(5)]
}

export function hexOf(channels: readonly number[]): string {
  const pair = (value: number): string =>
    Math.round(clamp(value, 0, 1) * 255)
      .toString(16)
      .padStart(2, '0')
  return `#${channels.map(pair).join('')}`
}

export function toHsv([red, green, blue]: Triple): Triple {
  const most = Math.max(red, green, blue)
  const spread = most - Math.min(red, green, blue)
  if (spread === 0) return [0, 0, most]
  const sixths =
    most === red ? (green - blue) / spread : most === green ? 2 + (blue - red) / spread : 4 + (red - green) / spread
  return [(sixths / 6 + 1) % 1, spread / most, most]
}

export function fromHsv([hue, saturation, value]: Triple): Triple {
  const channel = (offset: number): number => {
    const sixths = (offset + hue * 6) % 6
    return value * (1 - saturation * clamp(Math.min(sixths, 4 - sixths), 0, 1))
  }
  return [channel(5), channel(3), channel(1)]
}
