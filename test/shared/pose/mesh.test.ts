import { describe, test } from 'vitest'
import { Player } from '../../../shared/pose/player'
import { Posed, rigOf } from '../../../shared/pose/posed'
import { documentOf, tween } from '../../support/documents'
import { expectNear } from '../../support/numbers'

/** A triangle of (0, 0), (10, 0) and (0, 10), in a slot on the first bone. */
const meshOf = ({ bones, mesh = {}, slot = {}, image = {}, animations = [] }) =>
  documentOf({
    images: [{ id: 'image', width: 20, height: 20, ...image }],
    bones,
    slots: [{ id: 'slot', bone: bones[0].id, part: 'mesh', ...slot }],
    parts: [
      {
        id: 'mesh',
        type: 'mesh',
        slot: 'slot',
        image: 'image',
        points: [0, 0, 10, 0, 0, 10],
        triangles: [0, 1, 2],
        outline: [[0, 1, 2]],
        ...mesh,
      },
    ],
    animations,
  })

const bound = (bone, bind = [1, 0, 0, 1, 0, 0]) => ({ bone, bind, locked: false })
const expectVertices = (posed, wanted) => expectNear(posed.shownParts()[0].vertices, wanted, 1e-4)
const deform = (...keys) => ({ target: 'mesh', property: 'deform', keys })

describe('skinning', () => {
  test('starts from the bind pose, and not from the rest pose, the anchor or the part transform', () => {
    // The second bone was bound at (10, 0), unturned.
    const project = meshOf({
      bones: [{ id: 'a' }, { id: 'b', x: 100, rotation: 90 }],
      slot: { anchorX: 7 },
      mesh: {
        x: 9,
        bones: [bound('a'), bound('b', [1, 0, 0, 1, -10, 0])],
        weights: [
          [0, 1],
          [1, 1],
          [0, 0.5, 1, 0.5],
        ],
      },
    })
    expectVertices(new Posed(project), [0, 0, 100, 0, 45, 0])
  })

  test('counts all of six bones on a vertex', () => {
    const bones = [1, 2, 3, 4, 5, 6].map((n) => ({ id: `bone${n}`, x: 100 * n }))
    const spread = [0.3, 0.25, 0.2, 0.15, 0.06, 0.04].flatMap((weight, i) => [i, weight])
    const mesh = { bones: bones.map(({ id }) => bound(id)), weights: [spread, [0, 1], [5, 1]] }
    expectVertices(new Posed(meshOf({ bones, mesh })), [30 + 50 + 60 + 60 + 30 + 24, 0, 110, 0, 600, 10])
  })

  test('takes a mesh without bones through its transform, the anchor and the bone of its slot', () => {
    const project = meshOf({
      bones: [{ id: 'a', x: 100, rotation: 90 }],
      slot: { anchorX: 1, anchorY: 2 },
      mesh: { x: 5, scaleX: 2 },
    })
    expectVertices(new Posed(project), [102, 4, 102, 24, 92, 4])
  })

  test('moves vertices by their warp, and with the paint', () => {
    const posed = new Posed(
      meshOf({ bones: [{ id: 'a' }], image: { movedX: -4, movedY: -2 }, mesh: { warp: [1, 0, 0, 0, 0, 3] } }),
    )
    expectVertices(posed, [-3, -2, 6, -2, -4, 11])
    expectNear(posed.shownParts()[0].part.uvs, [0.3, 0.6, 0.8, 0.6, 0.3, 0.1])
  })
})

describe('deform keys', () => {
  // With these handles time runs evenly, and the share at t is 3t² − 2t³.
  test.each([
    ['linear', 0.25],
    ['stepped', 0],
    [[1 / 3, 0, 2 / 3, 0], 0.15625],
  ])('of curve %j are added before the bones move the vertices', (curve, share) => {
    const tracks = [
      deform({ time: 0, value: [], curve }, { time: 1, value: [0, 0, 32, 0, 0, 0] }),
      tween('a', 'rotation', 90, 90),
    ]
    const project = meshOf({
      bones: [{ id: 'a', scaleX: 2 }],
      mesh: {
        bones: [bound('a')],
        weights: [
          [0, 1],
          [0, 1],
          [0, 1],
        ],
      },
      animations: [{ id: 'move', tracks }],
    })
    expectVertices(new Posed(project, { animation: 'move', time: 0.25 }), [0, 0, 0, 20 + 64 * share, -10, 0])
  })

  test.each([
    ['cross-fade', 0, {}, 'up', 1, [6, 1]],
    ['fade out under an animation that has none', 0, {}, 'none', 1, [6, 0]],
    ['show through a layer that has none', 1, {}, 'none', 0, [8, 0]],
    ['are replaced by a layer', 1, { weight: 0.5 }, 'up', 0, [4, 2]],
    ['are added to by a layer', 1, { weight: 0.5, additive: true }, 'up', 0, [8, 2]],
  ])('%s', (_, layer, settings, name, fade, first) => {
    const animations = [
      { id: 'right', tracks: [deform({ time: 0, value: [8, 0, 0, 0, 0, 0] })] },
      { id: 'up', tracks: [deform({ time: 0, value: [0, 4, 0, 0, 0, 0] })] },
      { id: 'none' },
    ]
    const project = meshOf({ bones: [{ id: 'a' }], animations })
    const player = new Player(rigOf(project))
    player.play('right')
    Object.assign(player.layer(layer), settings).play(name, { fade })
    player.advance(0.25)
    expectVertices(new Posed(project, null, { player }), [...first, 10, 0, 0, 10])
  })
})
