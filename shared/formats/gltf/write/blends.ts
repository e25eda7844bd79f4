/** glTF has normal blending alone. Drawn so, a glow painted on black would be a black box, and a shadow a white one. */
import type { Bitmap } from '../../../image/bitmap'
import { get } from '../../../model/query'
import type { ExportInput } from '../../format'

/** The most transparent picture that looks like this one on a ground of black (0) or white (255). */
function liftedFrom(ground: number, bitmap: Bitmap): Bitmap {
  const data = bitmap.data.slice()
  for (let at = 0; at < data.length; at += 4) {
    const cover =
      Math.max(Math.abs(data[at] - ground), Math.abs(data[at + 1] - ground), Math.abs(data[at + 2] - ground)) / 255
    for (let i = at; i < at + 3 && cover > 0; i++) data[i] = Math.round(ground + (data[i] - ground) / cover)
    data[at + 3] = Math.round(data[at + 3] * cover)
  }
  return { ...bitmap, data }
}

/** Gives the parts of blended slots images of their own, in which what the mode leaves unchanged is transparent. */
export function withBlendsInArt(input: ExportInput): ExportInput {
  const { project } = input
  const [images, bitmaps] = [[...project.images], new Map(input.bitmaps)]
  const parts = project.parts.map((part) => {
    const { blend } = get(project.slots, part.slot)
    if (blend === 'normal' || !('image' in part)) return part
    const ground = blend === 'multiply' ? 255 : 0
    const [id, source] = [`${part.image} on ${ground}`, bitmaps.get(part.image)]
    if (!source) return part
    if (!bitmaps.has(id)) {
      images.push({ ...get(project.images, part.image), id })
      bitmaps.set(id, liftedFrom(ground, source))
    }
    return { ...part, image: id }
  })
  return { ...input, project: { ...project, images, parts }, bitmaps }
}
