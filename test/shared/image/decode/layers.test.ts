import { describe, expect, test } from 'vitest'
import { oraFile, psdFile, solid, type LayerSpec } from '../../../support/art-files'
import { drawn, layered, pixel, RED, square } from './support'

describe.each([
  ['PSD', psdFile],
  ['OpenRaster', oraFile],
])('%s', (_, write) => {
  const read = (...layers: LayerSpec[]) => layered(write({ width: 40, height: 30, layers }))
  const paths = async (...layers: LayerSpec[]) => (await read(...layers)).layers.map(({ path }) => path)

  test('layers keep their order, place, id, opacity, visibility and blend mode', async () => {
    const art = await read(
      square('back', { id: 7, left: -1, top: 29 }),
      square('glow', { id: 8, top: 29, opacity: 0.6, blend: 'additive' }),
      square('shade', { id: 9, top: 29, hidden: true, blend: 'multiply' }),
      square('light', { id: 10, top: 29, blend: 'screen' }),
    )
    expect(art).toMatchObject({ width: 40, height: 30, bones: [], warnings: [] })
    expect(art.layers).toMatchObject([
      { id: '7', name: 'back', left: -1, top: 29, opacity: 1, visible: true, blend: 'normal', bone: null, skin: null },
      { id: '8', opacity: 0.6, blend: 'additive' },
      { id: '9', visible: false, blend: 'multiply' },
      { id: '10', blend: 'screen' },
    ])
  })

  test('a layer is trimmed to its paint, and an empty one is left out', async () => {
    const bitmap = drawn(6, 5, (x, y) => (x >= 2 && x < 5 && y === 3 ? RED : [9, 9, 9, 0]))
    const clear = solid(3, 3, [0, 0, 0, 0])
    const art = await read({ name: 'a', left: 10, top: 20, bitmap }, { name: 'b', bitmap: clear }, { name: 'c' })
    expect(art.layers).toMatchObject([{ left: 12, top: 23, bitmap: solid(3, 1, RED) }])
  })

  test('every name arrives, and repeated ones get paths of their own', async () => {
    const names = ['背景', '🦊 <&>', 'arm', 'arm', 'arm (2)', '', 'g/x']
    expect(await paths(...names.map((name) => square(name)), { name: 'g', children: [square('x')] })).toEqual([
      '背景',
      '🦊 <&>',
      'arm',
      'arm (3)',
      'arm (2)',
      'Layer',
      'g/x',
      'g/x (2)',
    ])
  })

  test('emptying a layer does not hand its path to its namesake', async () => {
    expect(await paths({ name: 'arm' }, square('arm'))).toEqual(['arm (2)'])
  })

  test('groups become bones, jointed at their pivot or else at the centre of their own art', async () => {
    const hand = { name: 'hand', children: [square('palm', { left: 20 }), square('$Pivot', { left: 6, hidden: true })] }
    const art = await read(
      { name: 'none', children: [] },
      { name: 'arm', children: [square('skin', { top: 8 }), hand] },
    )
    expect(art.bones).toEqual([
      { name: 'arm', parent: null, x: 1, y: 9 },
      { name: 'hand', parent: 0, x: 7, y: 1 },
    ])
    expect(art.layers).toMatchObject([
      { path: 'arm/skin', bone: 0 },
      { path: 'arm/hand/palm', bone: 1 },
    ])
  })

  test('a group hands down its opacity, visibility and blend mode', async () => {
    const children = [square('a', { opacity: 0.6 }), square('b', { left: 2 })]
    const back = { name: 'back', bitmap: solid(4, 2, RED) }
    const art = await read(back, { name: 'g', opacity: 0.4, hidden: true, blend: 'multiply', children })
    expect(art.layers.slice(1)).toMatchObject([
      { opacity: expect.closeTo(0.24), visible: false, blend: 'multiply' },
      { opacity: 0.4, visible: false, blend: 'multiply' },
    ])
    expect(art.warnings).toEqual([])
  })

  test('[bone] gives a layer a bone and [ignore] drops it, in any case and anywhere in the name', async () => {
    const children = [square('[BONE] eye', { left: 4 }), square('notes [Ignore]'), square('lid [old]')]
    const art = await read({ name: 'head', children }, { name: '[ignore] sketch', children: [square('lines')] })
    expect(art.bones).toMatchObject([{ name: 'head' }, { name: 'eye', parent: 0, x: 5, y: 1 }])
    expect(art.layers).toMatchObject([
      { path: 'head/eye', name: 'eye', bone: 1 },
      { path: 'head/lid [old]', bone: 0 },
    ])
  })

  test('[merge] flattens what is visible in a group into one layer', async () => {
    const blue = solid(2, 2, [0, 0, 255, 255])
    const inner = {
      name: 'inner',
      opacity: 0.4,
      children: [square('covered', { left: 1 }), { name: 'blue', left: 1, bitmap: blue }],
    }
    const children = [square('red'), inner, square('off', { left: 9, hidden: true })]
    const art = await read({ name: 'hat [merge]', id: 5, opacity: 0.8, children })
    expect(art).toMatchObject({ bones: [], warnings: [], layers: [{ id: '5', path: 'hat', opacity: 0.8 }] })
    expect([...art.layers[0].bitmap.data.subarray(0, 12)]).toEqual([...RED, 153, 0, 102, 255, 0, 0, 255, 102])
    expect(art.layers[0].bitmap.width).toBe(3)
  })

  test('a merged group with a pivot gets a bone, and the pivot is not drawn', async () => {
    const art = await read({ name: 'hat [merge]', children: [square('felt'), square('$pivot', { left: 10 })] })
    expect(art.bones).toEqual([{ name: 'hat', parent: null, x: 11, y: 1 }])
    expect(art.layers).toMatchObject([{ bone: 0, bitmap: { width: 2 } }])
  })

  test('[skin] groups are skins that share their bones, and hiding one hides nothing', async () => {
    const skin = (name: string, hidden: boolean) => ({
      name: `${name} [skin]`,
      hidden,
      children: [square('cap'), { name: 'arm', children: [square('sleeve')] }],
    })
    const art = await read(skin('red', false), skin('blue', true))
    expect(art.bones).toMatchObject([{ name: 'arm', parent: null }])
    expect(art.layers).toMatchObject([
      { path: 'red/cap', skin: 'red', bone: null },
      { path: 'red/arm/sleeve', skin: 'red', bone: 0 },
      { path: 'blue/cap', skin: 'blue', bone: null, visible: true },
      { path: 'blue/arm/sleeve', skin: 'blue', bone: 0, visible: true },
    ])
  })

  test('a group that is named as SkelForm names a style is an outfit, and no bone', async () => {
    const art = await read({ name: 'arm', children: [{ name: '$"Winter"', children: [square('sleeve')] }] })
    expect(art.bones).toMatchObject([{ name: 'arm' }])
    expect(art.layers).toMatchObject([{ skin: null, outfit: 'Winter', bone: 0 }])
  })

  test('a clipped multiply layer becomes part of its base and keeps its outline', async () => {
    const art = await read(
      { name: 'arm', id: 3, bitmap: solid(2, 1, [200, 100, 50, 128]) },
      { name: 'shade', left: 1, bitmap: solid(9, 9, [51, 102, 255, 255]), clipping: true, blend: 'multiply' },
      square('off', { clipping: true, hidden: true }),
    )
    expect(art).toMatchObject({ warnings: [], layers: [{ id: '3', path: 'arm', blend: 'normal' }] })
    expect([...art.layers[0].bitmap.data]).toEqual([200, 100, 50, 128, 40, 40, 50, 128])
  })

  test('a layer clipped to a group tints each of its layers', async () => {
    const tint = { name: 'tint', bitmap: solid(9, 9, [0, 0, 255, 255]), opacity: 0.4, clipping: true }
    const art = await read({ name: 'g', children: [square('a'), square('b', { left: 4 })] }, tint)
    expect(art.layers.map(({ bitmap }) => pixel(bitmap, 0, 0))).toEqual(Array(2).fill([153, 0, 102, 255]))
  })

  test('layers clipped to an ignored one go with it', async () => {
    expect(await paths(square('a [ignore]'), square('b', { clipping: true }))).toEqual([])
  })

  const shade = (left: number) => square('shade', { left, blend: 'multiply' })
  test.each<[string, LayerSpec, string, RegExp]>([
    ['an unusual blend mode', square('a', { blend: 'color burn' }), 'a', /Color Burn.*Multiply/],
    [
      'group opacity over an overlap',
      { name: 'g', opacity: 0.4, children: [square('a'), square('b')] },
      'g',
      /opacity/,
    ],
    [
      'a group blend over an overlap',
      { name: 'g', blend: 'screen', children: [square('a'), square('b')] },
      'g',
      /blend/,
    ],
    [
      'blending out of an isolated group',
      { name: 'g', blend: 'normal', children: [square('a'), shade(1)] },
      'g/shade',
      /behind/,
    ],
    ['blending out of a merged group', { name: 'g [merge]', children: [square('a'), shade(1)] }, 'g/shade', /merged/],
  ])('%s is named in a warning', async (_, spec, layer, reason) => {
    expect((await read(square('back'), spec)).warnings).toEqual([{ layer, reason: expect.stringMatching(reason) }])
  })

  test('blending that stays on the paint of an isolated group needs no warning', async () => {
    expect((await read({ name: 'g', blend: 'normal', children: [square('a'), shade(0)] })).warnings).toEqual([])
  })
})
