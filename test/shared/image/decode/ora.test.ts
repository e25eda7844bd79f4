import { expect, test } from 'vitest'
import { oraArchive, pngFile, solid } from '../../../support/art-files'
import { layered, pixel, RED, WHITE } from './support'

const files = {
  'red.png': pngFile(solid(2, 2, RED)),
  'white.png': pngFile(solid(9, 9, WHITE)),
  'v.svg': Buffer.from('<svg/>'),
}
const read = (stack: string) => layered(oraArchive(`<image w="9" h="9"><stack>${stack}</stack></image>`, files))

test('missing attributes take their defaults, and the first layer is in front', async () => {
  const { layers } = await read('<layer src="red.png"/><layer name="paper" src="white.png"/>')
  expect(layers).toMatchObject([
    { path: 'paper' },
    { id: null, path: 'Layer', left: 0, top: 0, opacity: 1, visible: true, blend: 'normal' },
  ])
})

test("a stack's offset moves its layers", async () => {
  const { layers } = await read('<stack x="3" y="4"><layer src="red.png" x="-1" y="1"/></stack>')
  expect(layers).toMatchObject([{ left: 2, top: 5 }])
})

test('an id that two layers share belongs to neither', async () => {
  const { layers } = await read(['a', 'a', 'b'].map((id) => `<layer uuid="${id}" src="red.png"/>`).join(''))
  expect(layers.map(({ id }) => id)).toEqual(['b', null, null])
})

test('inherited alpha paints on every layer below it in its group', async () => {
  const { layers } = await read(
    '<stack><layer src="white.png" composite-op="svg:src-atop"/><layer src="red.png"/><layer src="red.png" x="4"/></stack>' +
      '<layer src="red.png"/>',
  )
  expect(layers.map(({ bitmap }) => pixel(bitmap, 0, 0))).toEqual([RED, WHITE, WHITE])
})

test("Krita's own name for addition is additive", async () => {
  const { layers } = await read('<layer src="red.png" composite-op="krita:linear_dodge"/><layer src="red.png"/>')
  expect(layers[1].blend).toBe('additive')
})

test.each([
  ['<filter name="a" type="blur"/>', /filter/],
  ['<layer name="a" src="v.svg"/>', /no pixels/],
  ['<layer name="a" src="red.png" composite-op="svg:dst-out"/>', /erase/],
])('%s is left out with a warning', async (element, reason) => {
  expect(await read(element)).toMatchObject({
    layers: [],
    warnings: [{ layer: 'a', reason: expect.stringMatching(reason) }],
  })
})

test.each(['<layer src="gone.png"/>', '<layer src="red.png" x="left"/>', '<layer'])('%s is damage', async (element) => {
  await expect(read(element)).rejects.toThrow('the OpenRaster file is cut short or damaged')
})
