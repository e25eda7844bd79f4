/** Spine's `.atlas` text, in its forms from before and after version 4. */
import { InputError } from '../../../errors'
import { checkCount } from '../../../model/counts'
import { LIMITS } from '../../../model/limits'
import { withSlashes } from '../../../model/paths'
import { checkNoConflict } from '../../../text'
import type { Packed } from '../../import/unpack'

export interface Page {
  readonly file: string
  /** Undefined in an old atlas, which does not say. */
  readonly isPremultiplied: boolean | undefined
  readonly isCrisp: boolean
}

export interface Region extends Packed {
  readonly name: string
  readonly page: Page
}

interface Entry {
  readonly name: string
  readonly line: number
  readonly fields: Map<string, string>
}

function entriesOf(text: string): Entry[] {
  checkNoConflict(text)
  const entries: Entry[] = []
  let line = 1
  for (const [written] of text.matchAll(/[^\r\n]+|\r\n?|\n/g)) {
    if (/^[\r\n]/.test(written)) line++
    const trimmed = written.trim()
    const field = /^([a-z]\w*)\s*:(.*)$/i.exec(trimmed)
    if (field) entries.at(-1)?.fields.set(field[1], field[2].trim())
    else if (trimmed !== '') entries.push({ name: withSlashes(trimmed), line, fields: new Map() })
    checkCount('images', entries.length, LIMITS.atlasRegions)
  }
  return entries
}

function regionOf({ name, line, fields }: Entry, page: Page): Region {
  const numbers = (...names: string[]): number[] =>
    names.flatMap((field) => fields.get(field)?.split(',', 4).map(Number) ?? [])
  const [x, y, width, height] = fields.has('bounds') ? numbers('bounds') : numbers('xy', 'size')
  const [left = 0, bottom = 0] = numbers('offsets', 'offset')
  const [wide, high] = fields.has('offsets') ? numbers('offsets').slice(2) : numbers('orig')
  const [fullWidth, fullHeight] = [wide || width, high || height]
  const rotate = fields.get('rotate') ?? 'false'
  const turns = [0, 1, 2, 3].indexOf({ true: 1, false: 0 }[rotate] ?? Number(rotate) / 90) as Packed['turns'] | -1
  if (turns === -1 || ![x, y, width, height, left, bottom, fullWidth, fullHeight].every(Number.isInteger)) {
    throw new InputError(`line ${line}: "${name}" needs whole numbers for its bounds, and a rotation in quarter turns`)
  }
  return { name, page, x, y, width, height, turns, left, top: fullHeight - bottom - height, fullWidth, fullHeight }
}

/** By name, with `/`. A page is told from a region by its fields, so blank lines do not matter. */
export function parseAtlas(text: string): Map<string, Region> {
  const entries = entriesOf(text)
  const isOld = entries.some(({ fields }) => fields.has('xy'))
  const regions = new Map<string, Region>()
  let page: Page | undefined
  for (const entry of entries) {
    const { name, line, fields } = entry
    if (!fields.has('bounds') && !fields.has('xy')) {
      const isPremultiplied = fields.has('pma') || !isOld ? fields.get('pma') === 'true' : undefined
      page = { file: name, isPremultiplied, isCrisp: /Nearest$/.test(fields.get('filter') ?? '') }
      continue
    }
    if (!page) throw new InputError(`line ${line}: "${name}" comes before any page`)
    const region = regionOf(entry, page)
    const index = Number(fields.get('index') ?? -1)
    for (const alias of index >= 0 ? [name, `${name}_${index}`, `${name}${index}`] : [name]) {
      if (!regions.has(alias)) regions.set(alias, region)
    }
  }
  return regions
}
