import { describe, expect, test } from 'vitest'
import { makeBendable } from '../../../shared/edit/mesh/bendable'
import { countCutOff, generateMesh, makeSprite, refitMesh } from '../../../shared/edit/mesh/generate'
import { deformVertices, resetVertices, slideVertices, softShares } from '../../../shared/edit/mesh/move'
import { reshape, withoutVertices } from '../../../shared/edit/mesh/reshape'
import { PosedMesh } from '../../../shared/edit/mesh/space'
import { addEdge, addVertex, deleteEdge, edgesOf } from '../../../shared/edit/mesh/topology'
import { patch } from '../../../shared/edit/records'
import { InputError } from '../../../shared/errors'
import { translation } from '../../../shared/math/affine'
import { pointsOf } from '../../../shared/math/polygon'
import { Posed } from '../../../shared/pose/posed'
import { solid } from '../../support/art-files'
import { expectNear } from '../../support/numbers'
import { onCanvas, RED } from '../../support/pixels'
import { arm, deformTrack, drawnAt, field, oval, partOf, sound, SPRITE, STRIP, WEIGHTED, weightsOf } from './bending'
import { at, verticesOf } from './rigs'

const placed = (project) => new PosedMesh(new Posed(project), partOf(project))
const only = (vertex) => Array.from({ length: 10 }, (_, i) => Number(i === vertex))
const reshaped = (project, shapeOf) => sound(reshape(project, 'art', shapeOf(partOf(project))).project)
const joins = (mesh, a, b) => edgesOf(mesh).find(({ from, to }) => [from, to].includes(a) && [from, to].includes(b))
const without =
  (...gone) =>
  (mesh) =>
    withoutVertices(mesh, (vertex) => gone.includes(vertex)).shape

describe('making a mesh', () => {
  const turned = arm({ ...SPRITE, rotation: 40, scaleX: -1.5, shearY: 10 })
  const sprite = patch(turned, 'images', 'paint', { x: 7, y: -3, scale: 0.5, movedX: 11, movedY: 4 })

  test.each([0, 0.4, 1])('at detail %d moves no pixel and cuts none off', (detail) => {
    const project = sound(generateMesh(sprite, 'art', oval, detail))
    expect(partOf(project)).toMatchObject({ type: 'mesh', detail })
    expectNear(drawnAt(project), drawnAt(sprite), 1e-3)
    expect(countCutOff(partOf(project), project.images[0], oval(project.images[0]))).toBe(0)
  })

  test('and removing it gives the sprite back, without deform keys', () => {
    const keyed = arm(WEIGHTED, { tracks: [deformTrack([0, field(STRIP, () => [1, 2])])] })
    expect(sound(makeSprite(keyed, 'art'))).toEqual(arm(SPRITE))
  })

  test('is refused while the art is missing', () => {
    expect(() => generateMesh(sprite, 'art', () => undefined)).toThrow(InputError)
  })
})

describe('vertices and edges', () => {
  test('a vertex that is added outside draws the nearest side out to it', () => {
    const mesh = partOf(reshaped(arm(), (old) => addVertex(old, at(25, 35))))
    expect(mesh.outline).toEqual([[0, 1, 2, 3, 4, 9, 8, 10, 7, 6, 5]])
    expect(mesh.triangles).toHaveLength(9 * 3)
  })

  test('a vertex that is added on a kept edge splits it', () => {
    const joined = reshaped(arm(), (old) => addEdge(old, 0, 7))
    const mesh = partOf(reshaped(joined, (old) => addVertex(old, at(-50, 0), joins(old, 0, 7))))
    expect(mesh.edges).toEqual([0, 10, 10, 7])
  })

  test('a new edge takes the place of one that it crosses', () => {
    const mesh = partOf(reshaped(arm(), (old) => addEdge(addEdge(old, 0, 7), 5, 2)))
    expect(mesh.edges).toEqual([5, 2])
    expect(joins(mesh, 0, 7)).toBeUndefined()
  })

  test('a free edge gives way to the other diagonal, a kept one is set free, and the outline stays', () => {
    const flipped = partOf(reshaped(arm(), (old) => deleteEdge(old, joins(old, 0, 6))))
    expect([joins(flipped, 0, 6), joins(flipped, 1, 5).kind]).toEqual([undefined, 'kept'])
    expect(deleteEdge(flipped, joins(flipped, 1, 5)).edges).toEqual([])
    expect(() => deleteEdge(flipped, joins(flipped, 0, 1))).toThrow(InputError)
  })

  test('a deleted vertex takes its edges along, and the others are renumbered', () => {
    const joined = reshaped(arm(), (old) => addEdge(addEdge(old, 1, 6), 3, 8))
    expect(partOf(reshaped(joined, without(1)))).toMatchObject({
      outline: [[0, 1, 2, 3, 8, 7, 6, 5, 4]],
      edges: [2, 7],
    })
    expect(() => reshaped(joined, without(0, 1, 2, 3, 4, 5, 6, 7))).toThrow(InputError)
  })

  test('a vertex slides over the paint by a world vector, and the art stays', () => {
    const before = arm({ rotation: 90, scaleX: 2 })
    const { project } = slideVertices(placed(before), only(7), translation(-6, 20))
    expect(partOf(sound(project)).points.slice(14, 16)).toEqual([10, 26])
    expectNear(drawnAt(project), drawnAt(before), 1e-3)
  })

  test('the outline cannot be slid across itself', () => {
    expect(() => slideVertices(placed(arm()), only(7), translation(10, -80))).toThrow(InputError)
  })

  test('a warp takes a vertex of a bent mesh just where it is dragged, and can be reset', () => {
    const before = arm(WEIGHTED, { lower: { rotation: 90 } })
    const warped = sound(deformVertices(placed(before), only(7), translation(3, 8)))
    const moves = only(7).flatMap((share) => [3 * share, 8 * share])
    expectNear(
      verticesOf(warped),
      verticesOf(before).map((value, i) => value + moves[i]),
      1e-3,
    )
    expect(resetVertices(placed(warped), new Set([2]))).toBe(warped)
    expect(resetVertices(placed(warped), new Set([7]))).toEqual(before)
  })

  test('soft selection falls off as 3t² − 2t³ from the nearest chosen vertex', () => {
    const row = [0, 25, 50, 100, 175, 200].map((x) => at(x, 0))
    expect(softShares(row, new Set([0, 5]), 100)).toEqual([1, 0.84375, 0.5, 0, 0.84375, 1])
    expect(softShares(row, new Set([1]), 0)).toEqual([0, 1, 0, 0, 0, 0])
  })
})

describe('linear fields carry over exactly', () => {
  const warpAt = (x, y) => [0.1 * x - 0.2 * y + 3, 0.2 * x + 0.1 * y]
  const keyAt = (x, y) => [0.3 * y, -0.1 * x + 5]
  const keyed = arm(
    { ...WEIGHTED, warp: field(STRIP, warpAt) },
    { tracks: [deformTrack([0, []], [1, field(STRIP, keyAt)])] },
  )
  const values = [{ target: 'art', property: 'deform', value: field(STRIP, keyAt) }]
  const start = { ...keyed, unkeyed: { animation: 'a', time: 0.5, values } }
  const grown = patch(start, 'images', 'paint', { width: 260, height: 90 })

  test.each([
    ['a vertex that is added', () => reshaped(start, (old) => addVertex(old, at(13, 7)))],
    ['a vertex that is added outside', () => reshaped(start, (old) => addVertex(old, at(130, 45)))],
    ['a vertex that slides', () => slideVertices(placed(start), only(2), translation(20, 5)).project],
    ['the vertices that are left', () => reshaped(start, without(1, 8))],
    ['a mesh that is generated again', () => generateMesh(start, 'art', oval, 0.7)],
    ['a mesh that is refitted to more paint', () => refitMesh(grown, 'art', oval)],
  ])('to %s', (_, change) => {
    const project = sound(change())
    const mesh = partOf(project)
    expect(mesh.points).not.toEqual(STRIP.points)
    expectNear(mesh.warp, field(mesh, warpAt), 1e-3)
    expect(project.animations[0].tracks[0].keys[0].value).toEqual([])
    expectNear(project.animations[0].tracks[0].keys[1].value, field(mesh, keyAt), 1e-3)
    expectNear(project.unkeyed.values[0].value, field(mesh, keyAt), 1e-3)
    const shares = pointsOf(mesh.points).map(({ x }) => Math.min(Math.max((x + 100) / 200, 0), 1))
    expectNear(weightsOf(mesh, 'lower L'), shares, 1e-4)
  })

  test('but a dent in the old outline is not magnified far beyond it', () => {
    const fine = generateMesh(arm(SPRITE), 'art', oval, 1)
    const dent = field(partOf(fine), (x, y) => [0, Math.abs(x) < 5 && y > 17 ? 4 : 0])
    const project = reshaped(patch(fine, 'parts', 'art', { warp: dent }), (old) => addVertex(old, at(0, 120)))
    expect(dent).toContain(4)
    expect(Math.abs(partOf(project).warp.at(-1))).toBeLessThan(12)
  })
})

test('a refit covers new paint, and keeps the inner vertices and edges that the artist made', () => {
  const edited = reshaped(arm(), (old) =>
    addEdge(addVertex({ ...old, ...addVertex(old, at(-13, 3)) }, at(22, -4)), 10, 11),
  )
  const grown = patch(edited, 'images', 'paint', { width: 200, height: 100 })
  const bitmap = onCanvas(solid(200, 70, RED), 200, 100, 0, 0)
  expect(countCutOff(partOf(grown), grown.images[0], bitmap)).toBe(200 * 30)
  const mesh = partOf(sound(refitMesh(grown, 'art', () => bitmap)))
  expect(countCutOff(mesh, grown.images[0], bitmap)).toBe(0)
  expect(mesh.edges.map((vertex) => pointsOf(mesh.points)[vertex])).toEqual([at(-13, 3), at(22, -4)])
})

describe('making art bendable', () => {
  const boundTo = (project, id = 'art') => partOf(project, id).bones.map(({ bone }) => bone)
  const bend = (project, slot = 'arm L', chosen = []) => sound(makeBendable(project, slot, oval, chosen))
  /** A slot, with a sprite of its name that lies over the arm. */
  const over = (id, bone, x = 150) => ({
    slots: [{ id: `${id} slot`, bone, part: id }],
    parts: [{ id, slot: `${id} slot`, image: 'paint', x }],
  })

  test('binds the chain that lies over it, and no other bone, and moves nothing', () => {
    const bones = [
      { id: 'hand', parent: 'lower L', x: 100, length: 50 },
      { id: 'stranger', parent: 'root', x: 100, length: 100 },
    ]
    const before = arm(SPRITE, { bones })
    const project = bend(before)
    expect(boundTo(project)).toEqual(['upper L', 'lower L'])
    expectNear(drawnAt(project), drawnAt(before), 1e-3)
    // The ends are 2 % of 200 px from the image's sides.
    const bent = patch(project, 'bones', 'lower L', { rotation: 90 })
    expectNear(drawnAt(bent, [0.02, 0.5, 0.98, 0.5]), [54, 0, 150, 96], 1e-3)
    expect(bend(project)).toBe(project)
  })

  test('takes in every swap and every skin', () => {
    const parts = [
      { id: 'fist', slot: 'arm L', image: 'paint', x: 95 },
      { id: 'mail', name: 'art', skin: 'knight', slot: 'arm L', image: 'paint', x: 100 },
      { id: 'grip', type: 'point', slot: 'arm L' },
    ]
    const project = bend(arm(SPRITE, { parts, skins: [{ id: 'knight' }] }))
    for (const id of ['art', 'fist', 'mail']) expect(boundTo(project, id)).toEqual(['upper L', 'lower L'])
    expect(partOf(project, 'grip').type).toBe('point')
  })

  test('puts loose art on the longest chain over it', () => {
    const rig = arm({ ...SPRITE, x: 150 }, { bones: [{ id: 'stranger', parent: 'root', x: 100, length: 100 }] })
    const before = patch(rig, 'slots', 'arm L', { bone: 'root' })
    const project = bend(before)
    expect([project.slots[0].bone, boundTo(project)]).toEqual(['upper L', ['upper L', 'lower L']])
    expectNear(drawnAt(project), drawnAt(before), 1e-3)
  })

  test.each([
    ['stiff', SPRITE],
    ['bendable', WEIGHTED],
  ])('binds a loose sleeve to the whole of a %s arm', (_, fields) => {
    expect(boundTo(bend(arm(fields, over('sleeve', 'root')), 'sleeve slot'), 'sleeve')).toEqual(['upper L', 'lower L'])
  })

  test('keeps a limb and the chest that it lies over apart, whichever is first', () => {
    // The strip is the chest here, and the limb hangs back along it from the middle of its second bone.
    const bones = [{ id: 'limb', parent: 'lower L', x: 50, rotation: 180, length: 90 }]
    const start = arm(SPRITE, { bones, ...over('wing', 'limb', 45) })
    const project = bend(bend(start), 'wing slot')
    expect([boundTo(project), boundTo(project, 'wing')]).toEqual([['upper L', 'lower L'], ['limb']])
    const other = bend(bend(start, 'wing slot'))
    expect([boundTo(other), boundTo(other, 'wing')]).toEqual([['upper L', 'lower L'], ['limb']])
  })

  test('uses the bones that were chosen, and says when there are none', () => {
    expect(boundTo(bend(arm(SPRITE), 'arm L', ['lower L', 'root']))).toEqual(['lower L', 'root'])
    expect(() => bend(arm(SPRITE, over('far', 'root', 900)), 'far slot')).toThrow(/Draw a chain/)
  })
})
