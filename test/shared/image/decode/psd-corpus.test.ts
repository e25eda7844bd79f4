import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { psdComposite } from '../../../support/art-files'
import { corpus, hasCorpus } from '../../../support/corpus'
import { layered, meanError } from './support'

/** Every warning in the corpus, by file and layer. Any other file must give none. */
const WARNINGS: Record<string, Record<string, string>> = {
  'psd/32bit5x5.psd': { Background: '32-bit', 'Background copy': '32-bit', 'Background copy 2': '32-bit' },
  'psd/4x4_16bit_rgb.psd': { 'Gradient Fill 1': 'no pixels' },
  'psd/4x4_8bit_cmyk.psd': { 'Gradient Fill 1': 'CMYK' },
  'psd/clipping-mask2.psd': {
    'Polygon 1': 'Gradient Overlay',
    'Brightness/Contrast 1': 'adjustment',
    'Group 1/Color Balance 1': 'adjustment',
  },
  'psd/layer-name-emoji.psd': { '👽': 'nothing lies under it' },
  'psd/passthrough_opacity.psd': { 'Group 1/Exposure 1': 'adjustment' },
}

/** The files whose warnings do change the picture. The emoji file's composite is a blank placeholder besides. */
const UNLIKE = [
  'psd/4x4_16bit_rgb.psd',
  'psd/clipping-mask2.psd',
  'psd/layer-name-emoji.psd',
  'psd/passthrough_opacity.psd',
]

const small = hasCorpus ? readdirSync(corpus('psd')).filter((name) => /\.ps[db]$/.test(name)) : []
const files = [...small.map((name) => `psd/${name}`), 'skelform/skellington.psd']

describe.skipIf(!hasCorpus)('files from Photoshop, Krita and GIMP', () => {
  test.each(files)('%s looks like its own composite, or says why not', async (file) => {
    const bytes = readFileSync(corpus(file))
    const art = await layered(bytes)
    const expected = Object.entries(WARNINGS[file] ?? {})
    expect(art.warnings).toEqual(expected.map(([layer, words]) => ({ layer, reason: expect.stringContaining(words) })))
    expect(meanError(art, psdComposite(bytes)) >= 0.1).toBe(UNLIKE.includes(file))
    expect(new Set(art.layers.map(({ path }) => path)).size).toBe(art.layers.length)
  })

  test("Photoshop's ids and Cyrillic names arrive from a PSB", async () => {
    const { layers } = await layered(readFileSync(corpus('psd/2layers.psb')))
    expect(layers).toMatchObject([
      { id: '2', path: 'Фон' },
      { id: '3', path: 'Слой' },
    ])
  })

  test('a file with no layers gives its composite as one', async () => {
    const { layers } = await layered(readFileSync(corpus('psd/0layers.psd')))
    expect(layers).toMatchObject([{ path: 'Background', left: 0, top: 0, bitmap: { width: 1600, height: 1200 } }])
  })
})
