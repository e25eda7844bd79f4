import { parseXml } from '@rgrove/parse-xml'
import { InputError } from '../../../errors'
import { LIMITS } from '../../../model/limits'
import { checkSize, type Bitmap } from '../../bitmap'
import { hasText } from '../bytes'
import { layOut } from '../layers'
import { Budget } from '../layers/source'
import { foreignArchive } from '../other-formats'
import { decodePng } from '../png'
import { readHeader } from '../png/chunks'
import type { LayeredArt } from '../types'
import { elementsOf, numberOf, readStack } from './stack'
import { entryFinder, readZip, type ZipEntry } from './zip'

/** Room for the most layers allowed, at 4 kB each. */
const STACK_BYTES = LIMITS.layers * 4096

function imageOpener(entries: Map<string, ZipEntry>, budget: Budget): (source: string) => (() => Bitmap) | null {
  const entryOf = entryFinder(entries)
  let unpacked = 0
  return (source) => {
    const entry = entryOf(source)
    if (!entry) throw new Error(`${source} is missing`)
    unpacked += entry.size
    if (unpacked > LIMITS.artFileBytes) {
      throw new InputError(`the layers are too large: the limit is ${LIMITS.artFileBytes / 1024 ** 3} GB unpacked`)
    }
    const png = entry.read()
    if (!hasText(png, 0, '\x89PNG')) return null
    const { width, height } = readHeader(png)
    budget.addPixels(width, height)
    return () => decodePng(png)
  }
}

export function decodeOra(bytes: Uint8Array): LayeredArt {
  const entries = readZip(bytes)
  const listing = entries.get('stack.xml')
  if (!listing) throw foreignArchive([...entries.keys()])
  if (listing.size > STACK_BYTES) throw new InputError('the list of layers is too large')
  const image = parseXml(new TextDecoder().decode(listing.read())).root
  const stack = image && elementsOf(image).find(({ name }) => name === 'stack')
  if (!image || !stack) throw new Error('No stack')
  const [width, height] = ['w', 'h'].map((name) => Math.round(numberOf(image, name, 0)))
  if (width < 1 || height < 1) throw new Error('No size')
  checkSize(width, height)
  const budget = new Budget()
  const nodes = readStack(stack, { budget, open: imageOpener(entries, budget), depth: 0, x: 0, y: 0 })
  return layOut({ width, height, nodes })
}
