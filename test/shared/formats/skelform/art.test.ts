import { describe, expect, test } from 'vitest'
import { posedAt } from '../../../support/rig-files'
import {
  bone,
  gap,
  inherited,
  key,
  moving,
  placed,
  radians,
  read,
  reported,
  texture,
  turned,
  v,
  WHOLE,
} from './fixtures'

const flat = (points) => points.flatMap(({ x, y }) => [x, y])
const shown = (project, ...moment) =>
  posedAt(project, ...moment)
    .shownParts()
    .map(({ part }) => project.images.find(({ id }) => id === part.image).path.slice(4, -4))
const verticesOf = (project, ...moment) => posedAt(project, ...moment).shownParts()[0].vertices
const sorted = (pairs) => [0, 1].flatMap((axis) => [...pairs].filter((_, i) => i % 2 === axis).sort((a, b) => a - b))

const pair = {
  bones: [bone('body', -1, 0, 0, { visuals_id: 0 }), bone('head', 0, 0, 0, { visuals_id: 1 })],
  visuals: [
    { tex: 'a', zindex: 2 },
    { tex: 'b', zindex: 1 },
  ],
}

describe('a texture', () => {
  test('is cut from its atlas', async () => {
    const { width, height, data } = (await read(pair)).art.get('art/b.png')
    expect([width, height, ...data.slice(0, 2), ...data.slice(-4, -2)]).toEqual([6, 10, 8, 2, 13, 11])
  })

  test.each([
    [2, 2],
    [-2, 2],
    [1, 3],
  ])('lies by its pivot on a bone scaled by %d, %d', async (x, y) => {
    const { project } = await read({
      bones: [bone('arm', -1, 10, 20, { rot: 0.4, scale: v(x, y), visuals_id: 0 })],
      visuals: [{ tex: 'a', pivot_pos: v(0.5, -1), pivot_rot: 0.9, pivot_scale: v(1.5, 1.5) }],
    })
    const side = Math.sign(x * y)
    const pivot = turned(v(4, -4), 0.4 * side)
    const sprite = {
      pos: v(10 + pivot.x * x * 1.5, 20 + pivot.y * y * 1.5),
      rot: 0.4 + 0.9 * side,
      scale: v(x * 1.5, y * 1.5),
    }
    const corners = [v(4, 2), v(-4, 2), v(-4, -2), v(4, -2)].map((corner) => placed(sprite, corner))
    expect(gap(sorted(verticesOf(project)), sorted(flat(corners)))).toBeLessThan(1e-3)
  })

  test('moves with keys of its pivot', async () => {
    const { project } = await read({
      bones: [pair.bones[0]],
      visuals: pair.visuals,
      ...moving(key(0, 0, 'PivotX', 0.5)),
    })
    expect(sorted(verticesOf(project, 'move', 0))).toEqual([0, 0, 8, 8, -2, -2, 2, 2])
  })

  test('is swapped, reordered, and hidden with its parent', async () => {
    const keys = [
      key(1, 1, 'Zindex', 3),
      key(2, 1, 'Texture', 'a'),
      key(3, 0, 'Hidden', 1),
      key(4, 0, 'Hidden', 0),
      key(5, 0, 'Texture', ''),
    ]
    const { project } = await read({ ...pair, ...moving(...keys) })
    expect([0, 0.1, 0.2, 0.3, 0.4, 0.5].map((time) => shown(project, 'move', time).join(''))).toEqual([
      'ba',
      'ab',
      'aa',
      '',
      'aa',
      'a',
    ])
  })

  test('is tinted, on either scale', async () => {
    const visuals = [
      { tex: 'a', tint: { r: 0.5, g: 1, b: 0, a: 1 } },
      { tex: 'b', tint: { r: 51, g: 255, b: 0, a: 255 } },
    ]
    const { project } = await read({ ...pair, visuals, ...moving(key(0, 0, 'TintA', 1), key(10, 0, 'TintA', 0)) })
    const tints = posedAt(project, 'move', 0.25)
      .shownParts()
      .flatMap(({ tint }) => tint)
    expect(gap(tints, [0.5, 1, 0, 0.75, 0.2, 1, 0, 1])).toBeLessThan(1e-6)
  })

  test('that no style has is reported', async () => {
    const { report } = await read({ ...pair, visuals: [{ tex: 'gone' }, { tex: 'b' }] })
    expect(reported(report, 'no style has')).toEqual(['body (gone)'])
  })
})

describe('styles', () => {
  const styles = [
    { name: 'Gold', textures: [texture('a', 0, 0, 2, 2)] },
    { name: 'Iron', textures: [texture('a', 0, 0, 3, 3), texture('b', 0, 0, 3, 3)] },
    ...WHOLE.styles,
  ]

  test('stack as skins, the first of the file winning, over one that needs none', async () => {
    const { project } = await read({ ...pair, styles })
    expect(shown(project)).toEqual(['b', 'a'])
    expect(
      shown(
        project,
        null,
        0,
        project.skins.map(({ name }) => name),
      ),
    ).toEqual(['Iron/b', 'Gold/a'])
  })

  test('that were on in the editor dress the rig, or are reported', async () => {
    const editor = { styles: [{ active: true }, { active: true }, { active: false }] }
    const { project, report } = await read({ ...pair, styles }, { 'editor.json': editor })
    expect(project.skins.map(({ name }) => name)).toEqual(['Default', 'Gold'])
    expect(reported(report, 'were on')).toEqual(['Gold'])
  })
})

describe('a mesh', () => {
  // About the size that it is drawn at, as vertices are stored to a thousandth of its pixels.
  const styles = [{ name: 'Default', textures: [texture('a', 0, 0, 64, 32)] }]
  const points = [v(-20, 5), v(30, 8), v(25, -12), v(-15, -9)]
  const mesh = (binds, more = {}) => ({
    tex: 'a',
    vertices: points.map((init_pos, i) => ({
      pos: v(0, 0),
      init_pos,
      uv: v(Number(i === 1 || i === 2), Number(i > 1)),
    })),
    indices: [0, 1, 2, 0, 2, 3],
    binds,
    ...more,
  })
  const bind = (bone_id, is_path, ...pairs) => ({
    bone_id,
    is_path,
    verts: pairs.map(([id, weight]) => ({ id, weight })),
  })
  const chain = (rot) => [
    bone('skin', -1, 3, 4, { rot: 0.2, scale: v(2, 2), visuals_id: 0 }),
    bone('first', 0, 10, 0, { rot: 0.5 }),
    bone('second', 1, 50, 0, { rot }),
    bone('third', 2, 50, 0, { rot: 1 }),
  ]

  test('without binds goes with its bone and its pivot', async () => {
    const { project } = await read({
      styles,
      bones: chain(0),
      visuals: [mesh([], { pivot_rot: 0.3, pivot_scale: v(1, 2) })],
    })
    const wanted = points.map((point) => placed({ pos: v(3, 4), rot: 0.5, scale: v(2, 4) }, point))
    expect(gap(verticesOf(project), flat(wanted))).toBeLessThan(0.01)
  })

  test('is drawn by each bind in turn, at rest and in motion', async () => {
    const binds = [
      bind(1, false, [0, 0.5], [1, 0.25]),
      bind(-1, false, [0, 1]),
      bind(2, false, [1, 0.6]),
      bind(3, false, [2, 1]),
    ]
    const { project } = await read({
      styles,
      bones: chain(0.4),
      visuals: [mesh(binds)],
      ...moving(key(0, 2, 'Rotation', -1)),
    })
    for (const [rot, animation] of [
      [0.4, null],
      [-1, 'move'],
    ]) {
      const worlds = inherited(chain(rot))
      const wanted = points.map((point) => placed(worlds[0], point))
      for (const { bone_id, verts } of binds.filter((each) => each.bone_id >= 0)) {
        for (const { id, weight } of verts) {
          const [from, to] = [wanted[id], placed(worlds[bone_id], points[id])]
          wanted[id] = v(from.x + (to.x - from.x) * weight, from.y + (to.y - from.y) * weight)
        }
      }
      expect(gap(verticesOf(project, animation), flat(wanted))).toBeLessThan(0.01)
    }
  })

  test('on a path lies across it: exactly at rest, and a little thinner round a new bend', async () => {
    const binds = [bind(1, true, [0, 1]), bind(2, true, [1, 1], [2, 0.5]), bind(3, true, [3, 1])]
    const { project, report } = await read({
      styles,
      bones: chain(0.4),
      visuals: [mesh(binds)],
      ...moving(key(0, 2, 'Rotation', 1)),
    })
    for (const [rot, animation] of [
      [0.4, null],
      [1, 'move'],
    ]) {
      const worlds = inherited(chain(rot))
      const across = (i, along, size, point) =>
        placed({ pos: worlds[i].pos, rot: along + radians(90), scale: v(size, size) }, point)
      const thinned = Math.cos((rot - 0.4) / 2)
      const wanted = [
        across(1, 0.7, 1, points[0]),
        across(2, 0.7 + rot / 2, thinned, points[1]),
        across(2, 0.7 + rot / 2, thinned / 2, points[2]),
        across(3, 0.7 + rot, 1, points[3]),
      ]
      expect(gap(verticesOf(project, animation), flat(wanted))).toBeLessThan(0.01)
    }
    expect(reported(report, 'Path binds')).toEqual(['skin'])
  })
})
