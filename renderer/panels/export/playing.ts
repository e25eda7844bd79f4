import type { Attachment } from 'svelte/attachments'
import type { PreviewPicture } from '../../../shared/formats/preview'

/** Draws a picture on a canvas, and loops it if it has several frames. */
export const playing =
  ({ frames, seconds }: PreviewPicture): Attachment<HTMLCanvasElement> =>
  (canvas) => {
    const { width, height } = frames[0]
    const context = Object.assign(canvas, { width, height }).getContext('2d')
    const images = frames.map(({ data }) => new ImageData(new Uint8ClampedArray(data), width, height))
    context?.putImageData(images[0], 0, 0)
    if (frames.length === 1 || matchMedia('(prefers-reduced-motion: reduce)').matches) return
    let [shown, start] = [0, NaN]
    let request = requestAnimationFrame(function step(now) {
      start ||= now
      const due = Math.floor(((now - start) / 1000 / seconds) * frames.length) % frames.length
      if (due !== shown) context?.putImageData(images[due], 0, 0)
      shown = due
      request = requestAnimationFrame(step)
    })
    return () => cancelAnimationFrame(request)
  }
