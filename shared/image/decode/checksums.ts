const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

/** The checksum that PNG chunks and ZIP entries carry. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1
  for (let i = 0; i < bytes.length; i++) crc = TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8)
  return ~crc >>> 0
}

const ADLER_BASE = 65521
/** Bytes that can be summed before the sums outgrow a small integer. */
const ADLER_RUN = 2048

/** The checksum that ends a zlib stream. */
export function adler32(bytes: Uint8Array): number {
  let low = 1
  let high = 0
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(bytes.length, start + ADLER_RUN)
    for (let i = start; i < end; i++) high += low += bytes[i]
    low %= ADLER_BASE
    high %= ADLER_BASE
  }
  return high * 65536 + low
}
