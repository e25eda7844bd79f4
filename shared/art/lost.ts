/**
 * An image whose art is gone has a mark on its path. It then shows no other picture that gets this path, and gives way
 * to the images that were not lost when it is matched again.
 */
import type { Image } from '../model/types'

type Source = Pick<Image, 'path' | 'layer'>

const MARK = ' (deleted)'

const hasLostMark = (path: string): boolean => path.endsWith(MARK)
export const withoutLostMark = (path: string): string => (hasLostMark(path) ? path.slice(0, -MARK.length) : path)
const withLostMark = (path: string): string => withoutLostMark(path) + MARK

export const isLostLayer = ({ layer }: Source): boolean => layer !== null && hasLostMark(layer.path)

export function withLostLayer(image: Image): Image {
  return !image.layer || isLostLayer(image)
    ? image
    : { ...image, layer: { ...image.layer, path: withLostMark(image.layer.path) } }
}

export const withLostFile = (image: Image): Image => ({ ...image, path: withLostMark(image.path) })
