/** Names for what an export adds. They are only ever strings in JSON. */
import { find, get } from '../../../model/query'
import type { Named } from '../../../model/types'
import type { BakedPart } from '../../bake/baked'

/** Its slot, its own name if that differs, and its skin if it has one. */
export function partLabel({ slots, skins }: Record<'slots' | 'skins', readonly Named[]>, part: BakedPart): string {
  const [slot, skin] = [get(slots, part.slot).name, find(skins, part.skin)?.name]
  return `${slot === part.name ? slot : `${slot}: ${part.name}`}${skin === undefined ? '' : ` (${skin})`}`
}

/** Gives a function that hands out names which are not taken. */
export function namer(names: readonly string[]): (wanted: string) => string {
  const taken = new Set(names)
  return (wanted) => {
    let name = wanted
    for (let n = 2; taken.has(name); n++) name = `${wanted} ${n}`
    taken.add(name)
    return name
  }
}
