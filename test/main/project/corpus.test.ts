import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ArtLibrary } from '../../../main/art/library'
import { runExport } from '../../../main/jobs/export'
import { importArt } from '../../../main/project/import'
import { loadBitmaps, loadProject } from '../../../main/project/load'
import { DEFAULT_SETTINGS } from '../../../shared/formats/format'
import type { Bitmap } from '../../../shared/image/bitmap'
import { psdComposite } from '../../support/art-files'
import { corpus, hasCorpus } from '../../support/corpus'
import { folderWith } from '../../support/folders'
import { readPng } from '../../support/pixels'

/** In levels out of 255, with premultiplied alpha, as the colour of a clear pixel does not count. */
function meanError({ data: a }: Bitmap, { data: b }: Bitmap): number {
  const level = (data: Uint8Array, i: number): number => (i % 4 === 3 ? data[i] : (data[i] * data[i | 3]) / 255)
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += Math.abs(level(a, i) - level(b, i))
  return sum / a.length
}

const small = hasCorpus ? readdirSync(corpus('psd')).filter((name) => /\.ps[db]$/.test(name)) : []

describe.skipIf(!hasCorpus)('imported and exported at rest', () => {
  test.each([...small.map((name) => `psd/${name}`), 'skelform/skellington.psd'])(
    '%s matches its own composite, or a warning names a layer and a reason',
    async (file) => {
      const folder = folderWith()
      const { warnings } = await importArt(corpus(file), folder)
      const composite = psdComposite(readFileSync(corpus(file)))
      const { width, height } = composite
      const library = new ArtLibrary(folder)
      const { project } = await loadProject(library)
      const settings = {
        ...DEFAULT_SETTINGS,
        rest: true,
        crop: [-Math.floor(width / 2), 0, width, height] as const,
      }
      const input = { project, name: 'rest', settings, bitmaps: await loadBitmaps(library, project) }
      await runExport({ format: 'png', input, folder, out: folder })
      const drawn = readPng(readFileSync(join(folder, 'rest.png')))
      expect([drawn.width, drawn.height]).toEqual([width, height])
      for (const warning of warnings) expect(warning).toMatch(new RegExp(`^${basename(file)} › .+: .+`))
      if (warnings.length === 0) expect(meanError(drawn, composite)).toBeLessThan(2)
    },
  )
})
