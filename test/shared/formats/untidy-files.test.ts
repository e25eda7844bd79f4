/** Rigs as other systems and editors leave them give the same project as the clean ones. */
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { isLitter } from '../../../main/art/scan'
import { RigBuilder } from '../../../shared/formats/import/builder'
import { safeFileName } from '../../../shared/model/file-names'
import { folderWith, type Files } from '../../support/folders'
import { damageTo, fuzz } from '../../support/mutations'
import { readRig, readRigFrom } from '../../support/rig-files'
import { ATLAS, region, RICH_RIG, spineFiles, spineRig } from '../../support/spine-files'
import * as dragon from './dragonbones/rigs'
import * as skelform from './skelform/fixtures'

const pretty = (data: unknown): string => JSON.stringify(data, null, 1)
const FORMS: [string, (text: string) => Uint8Array][] = [
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16 and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['blank lines', (text) => Buffer.from(`\n${text.replaceAll('\n', '\n \r\n')}`)],
]

/** Each takes the separator for its paths. */
const RIGS: Record<string, (separator: string) => Files> = {
  Spine: (separator) => ({
    ...spineFiles(pretty(spineRig({ attachments: { arm: { arm: region({ path: `limbs${separator}arm` }) } } }))),
    'hero.atlas': ATLAS.replace('arm', 'limbs/arm').replace('page', `pages${separator}page`),
    'pages/page.png': spineFiles('')['page.png'],
  }),
  DragonBones: (separator) => ({
    'hero_ske.json': pretty(dragon.fileOf(dragon.showing({ s: [{ name: 'a', path: 'limbs/a' }] }))),
    'hero_tex.json': pretty({
      imagePath: `pages${separator}page.png`,
      SubTexture: [{ ...dragon.ATLAS.SubTexture[0], name: `limbs${separator}a` }],
    }),
    'pages/page.png': dragon.ART['hero_tex.png'],
  }),
  SkelForm: (separator) => ({
    [`rig${separator}armature.json`]: pretty({
      ...skelform.WHOLE,
      bones: [skelform.bone('a', -1, 0, 0, { visuals_id: 0 })],
      visuals: [{ tex: 'a' }],
    }),
    [`rig${separator}atlas0.png`]: skelform.ATLAS,
  }),
}

describe.each(Object.keys(RIGS))('a %s rig', (format) => {
  function read(given: Files) {
    const files = format === 'SkelForm' ? { 'rig.SKF': skelform.zipOf(given) } : given
    return readRig(join(folderWith(files), Object.keys(files)[0]))
  }

  test.each(FORMS)('with %s, backslashes and extensions in capitals', async (_, encode) => {
    const untidy = Object.entries(RIGS[format]('\\')).map(([name, content]) => [
      name.replace(/\.\w+$/, (extension) => extension.toUpperCase()),
      typeof content === 'string' ? encode(content) : content,
    ])
    const clean = await read(RIGS[format]('/'))
    expect(clean.art.size).toBeGreaterThan(0)
    expect(await read(Object.fromEntries(untidy))).toEqual(clean)
  })
})

describe('a Spine atlas', () => {
  const files = spineFiles(RICH_RIG)
  const read = (atlas: Uint8Array | string) => readRigFrom({ ...files, 'hero.atlas': atlas })
  const OLD = ATLAS.replace(/bounds: (\d+, \d+), (.*)/g, ' rotate: false\n xy: $1\n size: $2\n orig: $2\n offset: 0, 0')

  test('with a merge conflict is refused', async () => {
    const atlas = ATLAS.replace('leg', '<<<<<<< HEAD\nleg')
    await expect(read(atlas)).rejects.toThrow('hero.atlas: line 5 has an unresolved merge conflict')
  })

  test.each([ATLAS, OLD])('that is changed at random gives a project or a clear error: %#', async (atlas) => {
    expect(await fuzz(damageTo(atlas), read, 80)).toBeGreaterThan(0.1)
  })
})

test.each(['con', 'NUL.old', 'com¹', 'aux .x', 'CONOUT$'])('no file is named %s, which Windows keeps', (name) => {
  expect(safeFileName(name)).toBe(`_${name}`)
  expect(new RigBuilder().addImage(name, { width: 1, height: 1 }).path).toMatch(/^art\/[^. ]+_[. ]/)
})

test.each(['a-autosave.b', 'a.tmp.b/c', '$RECYCLE.BIN/a'])('the imported image %s is not taken for litter', (name) => {
  const { path } = new RigBuilder().addImage(name, { width: 1, height: 1 })
  expect(path.split('/').filter(isLitter)).toEqual([])
})
