/** What keys of every kind have in common: a value, which holds or moves on to the next. */
import { KEY_DEFAULTS } from '../../model/defaults'
import { isStepped } from '../../model/properties'
import type { Key, Property } from '../../model/types'

const LEAST_CHANGE = 1e-5

export function sameValue({ value: a }: Key, { value: b }: Key): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) < LEAST_CHANGE
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b
  if (typeof (a[0] ?? b[0]) !== 'number') return JSON.stringify(a) === JSON.stringify(b)
  // A deform key's empty list stands for zeros.
  return (a.length > b.length ? a : b).every((_, i) => Math.abs((a[i] ?? 0) - (b[i] ?? 0)) < LEAST_CHANGE)
}

/** Whether a key's value shows unchanged until the next key. */
export function holds(property: Property, key: Key): boolean {
  return !('curve' in key) || key.curve === 'stepped' || isStepped(property)
}

/** Whether nothing moves from one key up to the next, though the next may bring a jump. */
export function isStill(property: Property, from: Key, to: Key): boolean {
  if (!('curve' in from) || holds(property, from)) return true
  const isFlat = typeof from.curve === 'string' || property === 'deform' || (from.curve[1] === 0 && from.curve[3] === 0)
  return isFlat && sameValue(from, to)
}

export const stepped = (key: Key): Key => ('curve' in key ? { ...key, curve: 'stepped' } : key)

/** A key with the same value at another time, and with no handles. */
export function plainCopy(key: Key, time: number): Key {
  if ('turn' in key) return { ...KEY_DEFAULTS, time, value: key.value }
  return ('curve' in key ? { time, value: key.value, curve: 'linear' } : { time, value: key.value }) as Key
}
