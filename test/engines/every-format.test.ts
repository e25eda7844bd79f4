/** What holds for every format that an engine plays. */
import { describe, expect, test } from 'vitest'
import { FORMATS } from '../../shared/formats/registry'
import { documentOf } from '../support/documents'
import { everyFeature, withOddNames } from './every-feature'
import { exportOf } from './subjects'

describe.each(FORMATS.filter(({ kind }) => kind === 'rig').map(({ id }) => id))('%s', (format) => {
  test('gives the same bytes for the same project', async () => {
    const [first, second] = [
      await exportOf(format, everyFeature),
      await exportOf(format, structuredClone(everyFeature)),
    ]
    expect([...first.files].map(([name, bytes]) => [name, Buffer.compare(bytes, second.files.get(name))])).toEqual(
      [...second.files.keys()].map((name) => [name, 0]),
    )
  })

  test('makes no path of any name', async () => {
    const { files } = await exportOf(format, withOddNames(everyFeature))
    for (const name of files.keys()) expect(name).toMatch(/^_a_ _b__日本[\w.]+$/)
  })

  test.each([
    ['a bone alone', { bones: [{ id: 'root' }] }],
    ['an empty animation of no length', { bones: [{ id: 'root' }], animations: [{ id: 'none', duration: 0 }] }],
  ])('takes %s', async (_, spec) => {
    const { files } = await exportOf(format, { name: 'bare', project: documentOf(spec), bitmaps: new Map() })
    expect(files.size).toBeGreaterThan(0)
  })

  test('names an animation that is not there', async () => {
    await expect(exportOf(format, everyFeature, { animations: ['nap'] })).rejects.toThrow(
      'there is no animation named "nap"',
    )
  })
})
