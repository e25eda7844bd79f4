import { PIXEL_PORT, type PixelReply, type PixelSource } from '../shared/bridge'
import type { Bitmap } from '../shared/image/bitmap'
import { unpackRuns } from '../shared/image/runs'

/** Asks the main process for pixels over a port of their own. The bridge would copy them twice more. */
export function connectPixels(): PixelSource {
  const { port1, port2 } = new MessageChannel()
  const waiting = new Map<string, PromiseWithResolvers<Bitmap | null>>()
  postMessage(PIXEL_PORT, location.origin, [port2])
  port1.onmessage = ({ data: { hash, packed } }: MessageEvent<PixelReply>) => {
    waiting.get(hash)?.resolve(packed && unpackRuns(packed))
    waiting.delete(hash)
  }
  return (hash) => {
    const request = waiting.get(hash) ?? Promise.withResolvers()
    if (!waiting.has(hash)) port1.postMessage(hash)
    waiting.set(hash, request)
    return request.promise
  }
}
