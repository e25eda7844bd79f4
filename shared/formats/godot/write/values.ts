/** Values as Godot's text scenes spell them. A name reaches a scene through `quoted` alone. */
import { rounded } from '../../bake/numbers'

/** Spelled values by name. Those that are undefined are left out. */
export type Fields = Readonly<Record<string, string | undefined>>

/** For angles in radians and for factors, whose errors grow along a limb. Pixels have four. */
export const FINE = 6

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }

export function quoted(text: string): string {
  const escaped = text.replace(/["\\\p{Cc}]/gu, (sign) => {
    const code = sign.charCodeAt(0)
    // Godot's strings end at a zero, and its older versions misread escapes beyond ASCII.
    if (code === 0) return '\ufffd'
    return ESCAPES[sign] ?? (code < 0x80 ? `\\u${code.toString(16).padStart(4, '0')}` : sign)
  })
  return `"${escaped}"`
}

/** Without a point, Godot would read an integer. */
export const float = (value: number): string => String(value).replace(/^-?\d+$/, '$&.0')

export function numbers(type: string, values: readonly number[], decimals = 4): string {
  return `${type}(${values.map((value) => rounded(value, decimals)).join(', ')})`
}

export const nodePath = (path: string): string => `NodePath(${quoted(path)})`

export const array = (items: readonly string[]): string => `[${items.join(', ')}]`

export function dictionary(entries: Iterable<readonly [string, string]>): string {
  return `{\n${Array.from(entries, ([key, value]) => `${quoted(key)}: ${value}`).join(',\n')}\n}`
}
