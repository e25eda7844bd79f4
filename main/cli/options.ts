import { InvalidArgumentError } from 'commander'
import type { ExportSettings } from '../../shared/formats/format'
import type { ExportOptions } from '../../shared/model/types'

export interface ExportFlags extends Partial<ExportOptions> {
  readonly format: string
  readonly out: string
  readonly animation?: string[]
  readonly skin?: string[]
  readonly startSkin?: string[]
  readonly rest?: boolean
  readonly watch?: boolean
}

export interface TargetFlags {
  readonly target: string
  readonly out?: string
  readonly replace?: boolean
  readonly watch?: boolean
}

function numbersIn(text: string): number[] {
  return text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)))
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]

export function positiveUpTo(limit: number): (text: string) => number {
  return (text) => {
    const value = Number(text)
    if (!(value > 0 && value <= limit)) throw new InvalidArgumentError(`It must be a number above 0, up to ${limit}.`)
    return value
  }
}

export function wholeWithin(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN
    if (!(value >= least && value <= most))
      throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`)
    return value
  }
}

export function parseTimes(text: string, earlier: number[] = []): number[] {
  const times = numbersIn(text)
  if (!times.every(Number.isFinite)) throw new InvalidArgumentError('It must be seconds, with commas between them.')
  return [...earlier, ...times]
}

export function parseCrop(text: string): ExportSettings['crop'] {
  const numbers = numbersIn(text)
  const [x, y, width, height] = numbers
  if (numbers.length !== 4 || !numbers.every(Number.isFinite) || width <= 0 || height <= 0) {
    throw new InvalidArgumentError('It must be X,Y,W,H, with a width and a height above 0.')
  }
  return [x, y, width, height]
}

/** The `#` may be left out, as a shell takes it for the start of a comment. */
export function parseColour(text: string): string {
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(text)?.[1].toLowerCase()
  if (!digits) throw new InvalidArgumentError("It must be a colour in hex, such as '#1e90ff', 1e90ff or fff.")
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`
}
