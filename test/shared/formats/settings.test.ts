import { describe, expect, test } from 'vitest'
import { InputError } from '../../../shared/errors'
import type { Bitmap } from '../../../shared/image/bitmap'
import type { BlendMode } from '../../../shared/model/types'
import { solid } from '../../support/art-files'
import { tween } from '../../support/documents'
import { pattern, pixelAt, readPng } from '../../support/pixels'
import { eventsOf, exported, playGif, type Scene } from './animated-images'

const stillOf = (format: string, bytes: Uint8Array): Bitmap =>
  format === 'gif' ? playGif(bytes).frames[0] : readPng(bytes)

describe.each(['png', 'sheet', 'gif', 'apng'])('a background in %s', (format) => {
  const [paint, under, alpha] = [[200, 100, 50], [0x33, 0x66, 0xcc], 0.6]

  test.each<[BlendMode, (source: number, target: number) => number]>([
    ['normal', (source, target) => source + target * (1 - alpha)],
    ['additive', (source, target) => Math.min(source + target, 255)],
    ['multiply', (source, target) => (source * target) / 255 + target * (1 - alpha)],
    ['screen', (source, target) => source + target - (source * target) / 255],
  ])('takes part in %s blending', async (blend, formula) => {
    const scene: Scene = {
      art: { art: solid(2, 2, [...paint, alpha * 255]) },
      slots: [{ id: 'art slot', bone: 'art bone', part: 'art part', blend }],
    }
    const { files } = await exported(format, scene, { background: '#3366CC', padding: 0, crop: [-3, -3, 6, 6] })
    const still = stillOf(format, files[0])
    expect(pixelAt(still, 0, 0)).toEqual([...under, 255])
    expect(pixelAt(still, 3, 3)).toEqual([
      ...paint.map((value, c) => Math.round(formula(value * alpha, under[c]))),
      255,
    ])
  })

  test('must be #rrggbb', async () => {
    await expect(exported(format, { art: { art: pattern(2, 2) } }, { background: 'red' })).rejects.toThrow(InputError)
  })
})

describe.each([
  ['gif', 'gif'],
  ['apng', 'png'],
])('%s', (format, extension) => {
  const art = pattern(4, 2)
  const scene: Scene = {
    art: { art },
    animations: ['a/b', 'A:b'].map((id) => ({ id, fps: 5, tracks: [tween('art bone', 'x', 0, 5)] })),
  }

  test('gives a safely named file for each animation', async () => {
    expect((await exported(format, scene)).names).toEqual([`a_b.${extension}`, `A_b-2.${extension}`])
  })

  test('gives the rest pose as a still', async () => {
    const { names, files } = await exported(format, scene, { rest: true })
    expect([names, stillOf(format, files[0])]).toEqual([[`rest.${extension}`], art])
    expect(Buffer.from(files[0]).toString('latin1')).not.toMatch(/NETSCAPE|acTL/)
  })

  test('reports progress, and so can be cancelled, at every frame', async () => {
    const fractions = [...(await eventsOf(format, scene))].flatMap((it) =>
      it.type === 'progress' ? [it.fraction] : [],
    )
    const steps = fractions.map((fraction, i) => fraction - (fractions[i - 1] ?? 0))
    expect(steps.filter((step) => !(step > 0 && step < 0.101))).toEqual([])
    expect(fractions.at(-1)).toBe(1)
  })

  test('refuses a side that is too long', async () => {
    await expect(exported(format, scene, { crop: [0, 0, 70_000, 1] })).rejects.toThrow('70000×1 px is too large')
  })
})
