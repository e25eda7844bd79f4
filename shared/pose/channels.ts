import { OFFSETS_OF } from '../model/properties'
import type { Id, NumberProperty } from '../model/types'

const OFFSETS = new Map(Object.values(OFFSETS_OF).flatMap((offsets) => Object.entries(offsets)))

export function indexIn<Key>(index: ReadonlyMap<Key, number>, key: Key): number {
  const found = index.get(key)
  if (found === undefined) throw new Error(`The rig has no "${String(key)}"`)
  return found
}

export function channelOf(channelIndex: ReadonlyMap<Id, number>, target: Id, property: NumberProperty): number {
  return indexIn(channelIndex, target) + indexIn(OFFSETS, property)
}
