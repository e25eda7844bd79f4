import { hashOf } from '../../hash'

/** Godot spells an id in base 34, with neither `z` nor `9`. */
const DIGITS = 'abcdefghijklmnopqrstuvwxy012345678'
const BASE = BigInt(DIGITS.length)

/** The id by which other scenes find this one. It depends on `identity` alone, so no edit to the rig changes it. */
export function uidFor(identity: string): string {
  let text = ''
  // Godot's ids are positive 64-bit integers.
  for (let id = (hashOf(identity) >> 1n) | 1n; id > 0n; id /= BASE) text = DIGITS[Number(id % BASE)] + text
  return `uid://${text}`
}
