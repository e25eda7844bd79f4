import { PIXEL_PORT, type PixelReply, type PixelSource } from '../shared/bridge'

/** Asks the main process for pixels over a port of their own. The bridge would copy them twice more. */
export function connectPixels(): PixelSource {
  const { port1, port2 } = new MessageChannel()
  const waiting = new Map<string, PromiseWithResolvers<PixelReply['bitmap']>>()
  postMessage(PIXEL_PORT, location.origin, [port2])
  port1.onmessage = ({ data: { hash, bitmap } }: MessageEvent<PixelReply>) => {
    waiting.get(hash)?.resolve(bitmap)
    waiting.delete(hash)
  }
  return (hash) => {
    const request = waiting.get(hash) ?? Promise.withResolvers()
    if (!waiting.has(hash)) port1.postMessage(hash)
    waiting.set(hash, request)
    return request.promise
  }
}
