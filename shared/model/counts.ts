import { InputError } from '../errors'
import { LIMITS } from './limits'

const LISTS = ['images', 'bones', 'slots', 'parts', 'skins', 'constraints', 'animations'] as const

export function checkCount(things: string, count: number, limit: number): void {
  if (count > limit) throw new InputError(`there are too many ${things}: ${count}, and the limit is ${limit}`)
}

function listIn(data: unknown, field: string): readonly unknown[] {
  const list: unknown = typeof data === 'object' && data !== null ? Reflect.get(data, field) : undefined
  return Array.isArray(list) ? list : []
}

/** Refuses a document that has too many of anything. It reads lengths alone, so the data may be unchecked. */
export function checkCounts(data: unknown): void {
  for (const list of LISTS) checkCount(list, listIn(data, list).length, LIMITS[list])
  let keys = 0
  for (const animation of listIn(data, 'animations')) {
    for (const track of listIn(animation, 'tracks')) keys += listIn(track, 'keys').length
  }
  checkCount('keys', keys, LIMITS.keys)
}
