import { zlibSync } from 'fflate'

/** Packs bytes into a zlib stream. */
export type Deflater = (bytes: Uint8Array, level: 5 | 6) => Uint8Array

let deflater: Deflater = (bytes, level) => zlibSync(bytes, { level })

/** Lets a host lend its own zlib, which is several times as fast. */
export function useDeflater(native: Deflater): void {
  deflater = native
}

export const deflate: Deflater = (bytes, level) => deflater(bytes, level)
