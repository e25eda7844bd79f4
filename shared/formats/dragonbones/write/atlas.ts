/** A description for each page. */
import type { PixelRect } from '../../../model/types'
import type { Region } from '../../atlas'
import type { Baked } from '../../bake/baked'
import { textFile, type ExportEvent } from '../../format'
import { armatureNameOf } from './names'

/**
 * Gives the rectangle that stands for a region's whole image. Runtimes differ on whether a mesh's UVs span trimmed
 * margins, so an image that a mesh uses is described as having none.
 */
export function framer({ parts }: Baked): (region: Region) => PixelRect {
  const meshed = new Set(parts.flatMap((part) => (part.type === 'mesh' ? part.region : [])))
  return (region) => (meshed.has(region) ? region.kept : region.frame)
}

export function atlasFiles(baked: Baked): ExportEvent[] {
  const { pages, regions } = baked.atlas
  const frameOf = framer(baked)

  function subTextureOf(region: Region): object {
    const [x, y, width, height] = region.kept
    const [left, top, frameWidth, frameHeight] = frameOf(region)
    const isTrimmed = frameWidth !== width || frameHeight !== height
    const frame = isTrimmed && { frameX: left - x, frameY: top - y, frameWidth, frameHeight }
    return { name: region.name, x, y, width, height, ...frame }
  }

  return pages.map(({ name: imagePath, width, height }, page) => {
    const SubTexture = [...regions.values()].filter((region) => region.page === page).map(subTextureOf)
    const atlas = { name: armatureNameOf(baked), imagePath, width, height, SubTexture }
    return textFile(imagePath.replace(/png$/, 'json'), `${JSON.stringify(atlas)}\n`)
  })
}
