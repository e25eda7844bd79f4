/** Small rigs on which a baker goes wrong: scales at and through zero, and jumps that no key makes. */
import { pattern } from '../support/pixels'
import { keys, subjectsWith } from './case-subjects'

const subjectOf = subjectsWith({ limb: pattern(48, 16) })
const EASE = { curve: [0.3, 0, 0.7, 0] }

function limbs(bones, tracks, more = {}) {
  return subjectOf({
    bones,
    slots: bones.map(({ id }) => ({ id: `${id} slot`, bone: id, part: `${id} art` })),
    parts: bones.map(({ id }) => ({ id: `${id} art`, slot: `${id} slot`, image: 'limb', x: 24 })),
    animations: [
      { id: 'move', fps: 24, loop: false, tracks },
      { id: 'wave', fps: 24, tracks: [keys('arm', 'rotation', [0, 0], [0.5, 60], [1, 0])] },
    ],
    ...more,
  })
}

const armWith = (hand) => [
  { id: 'body', length: 60 },
  { id: 'arm', parent: 'body', x: 60, rotation: 25, length: 50 },
  { id: 'hand', parent: 'arm', x: 50, rotation: -40, length: 40, ...hand },
  { id: 'finger', parent: 'hand', x: 40, length: 80 },
  { id: 'aim', x: 90, y: 70, rotation: 30 },
]
/** It passes zero within a millionth of frame 19. */
const turningRound = [keys('body', 'scaleX', [0.583333, 1, EASE], [1, -1])]
const poppingIn = ['scaleX', 'scaleY'].map((property) => keys('body', property, [0.25, 1], [0.5, 0], [0.75, 1]))
const following = {
  constraints: [{ id: 'hold', type: 'follow', bones: ['hand'], target: 'aim', mixX: 1, mixY: 1, mixRotation: 1 }],
}

export const THROUGH_ZERO = {
  'a turn above a bone that keeps its size': limbs(armWith({ inheritScale: 'none' }), turningRound),
  'a turn above a bone that keeps its direction': limbs(armWith({ inheritRotation: false }), turningRound),
  'a turn above a bone with aligned scale': limbs(armWith({ inheritScale: 'aligned' }), turningRound),
  'a turn above a bone that follows another': limbs(armWith(), turningRound, following),
  'a pop above a bone that keeps its size': limbs(armWith({ inheritScale: 'none' }), poppingIn),
  'a pop above a bone that follows another': limbs(armWith(), poppingIn, following),
}

/** The target passes behind the joint, at x = -80 and from y = 33 to -47, so the arm goes from one limit to the other. */
export const LIMIT_JUMP_TIME = 33 / 80
export const limitJump = limbs(
  [
    { id: 'arm', length: 100, limit: [-60, 60] },
    { id: 'aim', x: -80 },
  ],
  [keys('aim', 'y', [0, 33], [1, -47])],
  { constraints: [{ id: 'reach', bones: ['arm'], target: 'aim' }] },
)

/** It turns once in two frames, for a fifth of a second. */
export const whirl = limbs(
  [{ id: 'body' }, { id: 'arm', parent: 'body', x: 80, length: 100, inheritRotation: false, inheritScale: 'aligned' }],
  [keys('body', 'rotation', [0.4, 0, { turn: 'direct', ...EASE }], [0.6, 864]), keys('body', 'scaleY', [0, 0.7])],
)
