/** A 64-bit hash of a text, for ids that must be the same on every machine. It is not cryptographic. */
export function hashOf(text: string): bigint {
  let [low, high] = [0x811c9dc5, 0x9e3779b9]
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193)
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x85ebca6b)
  }
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0)
}
