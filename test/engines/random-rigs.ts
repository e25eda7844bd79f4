/** Rigs that no artist would make, in which every feature meets every other. */
import fc from 'fast-check'
import { constraintFault } from '../../shared/model/integrity'
import { documentOf } from '../support/documents'
import { pattern } from '../support/pixels'

const BONES = 7
const mostly = (usual, other, odds = 4) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: odds }, { arbitrary: other, weight: 1 })
const between = (min, max) => fc.noBias(fc.integer({ min: min * 100, max: max * 100 })).map((value) => value / 100)
const scale = mostly(1, fc.constantFrom(-1, 0.6, 1.5, -1.3), 7)
const index = fc.noBias(fc.nat(BONES - 1))

const bone = fc.record({
  above: mostly(1, fc.integer({ min: 2, max: BONES }), 2),
  x: between(20, 70),
  y: mostly(0, between(-30, 30)),
  length: between(20, 70),
  rotation: between(-170, 170),
  scaleX: scale,
  scaleY: scale,
  shearX: mostly(0, between(-20, 20), 12),
  shearY: mostly(0, between(-20, 20), 12),
  inheritRotation: mostly(true, fc.constant(false), 8),
  inheritScale: mostly('full', fc.constantFrom('aligned', 'none'), 6),
})
const constraint = fc.record({
  type: fc.constantFrom('ik', 'ik', 'ik', 'follow', 'spring'),
  last: index,
  count: fc.constantFrom(1, 2, 2, 3),
  mix: mostly(1, between(0.1, 0.9), 2),
  bend: fc.constantFrom(1, -1, 0),
  softness: mostly(0, between(1, 20)),
  stretch: mostly(0, fc.constant(1)),
  other: mostly(0, between(-1, 1), 1),
})
const curve = fc.oneof(
  fc.constantFrom('linear', 'stepped'),
  fc.tuple(between(0, 1), between(-0.5, 0.5), between(0, 1), between(-0.5, 0.5)),
)
const track = fc.record({
  target: fc.noBias(fc.nat(BONES)),
  property: fc.constantFrom('x', 'y', 'rotation', 'rotation', 'rotation', 'scaleX', 'scaleY', 'shearY'),
  keys: fc.uniqueArray(fc.record({ frame: fc.nat(14), value: between(-1, 1), curve }), {
    minLength: 1,
    maxLength: 4,
    selector: ({ frame }) => frame,
  }),
})

const idOf = (i) => (i === BONES ? 'target' : `bone ${i}`)

function constraintOf(bones, { type, last, count, mix, bend, softness, stretch, other }, i) {
  const chain = [bones[last]]
  while (chain.length < count && chain[0].parent) chain.unshift(bones.find(({ id }) => id === chain[0].parent))
  const common = { id: `constraint ${i}`, type, bones: chain.map(({ id }) => id) }
  if (type === 'spring') return { ...common, stiffness: 100, damping: 10, mix }
  if (type === 'ik') return { ...common, target: 'target', mix, bend, softness, stretch }
  return {
    ...common,
    target: 'target',
    mixRotation: mix,
    mixX: other,
    mixScaleX: other / 2,
    mixShear: other,
    offsetRotation: softness,
  }
}

function trackOf({ target, property, keys }) {
  const [middle, size] = property.startsWith('scale') ? [1, 0.5] : [0, property === 'shearY' ? 20 : 80]
  return {
    target: idOf(target),
    property,
    keys: keys
      .toSorted((a, b) => a.frame - b.frame)
      .map(({ frame, value, curve: own }) => ({
        time: Number((frame / 24).toFixed(6)),
        value: middle + value * size,
        curve: typeof own === 'string' ? own : [own[0], own[1] * size, own[2], own[3] * size],
      })),
  }
}

const anySubject = fc
  .record({
    bones: fc.array(bone, { minLength: BONES, maxLength: BONES }),
    constraints: fc.array(constraint, { minLength: 1, maxLength: 3 }),
    animations: fc.array(
      fc.uniqueArray(track, {
        minLength: 2,
        maxLength: 8,
        selector: ({ target, property }) => `${target} ${property}`,
      }),
      { minLength: 2, maxLength: 2 },
    ),
  })
  .map((made) => {
    const bones = [
      ...made.bones.map(({ above, ...rest }, i) => ({
        ...rest,
        id: idOf(i),
        parent: i >= above ? idOf(i - above) : null,
      })),
      { id: 'target', x: 60, y: 50, rotation: 30 },
    ]
    const spec = {
      images: [{ id: 'image', width: 40, height: 20 }],
      bones,
      slots: bones.map(({ id }) => ({ id: `${id} slot`, bone: id, part: `${id} art` })),
      parts: bones.map(({ id }) => ({ id: `${id} art`, slot: `${id} slot`, image: 'image' })),
      animations: made.animations.map((tracks, i) => ({
        id: `animation ${i}`,
        duration: 0.5,
        fps: 24,
        loop: false,
        tracks: tracks.map(trackOf),
      })),
    }
    const bare = documentOf(spec)
    const constraints = made.constraints
      .map((own, i) => constraintOf(bones, own, i))
      .filter((own) => !constraintFault(bare, { tip: null, ...own }))
    return {
      name: 'random',
      skins: [],
      bitmaps: new Map([['image', pattern(40, 20)]]),
      project: documentOf({ ...spec, constraints }),
    }
  })

export const randomSubjects = (count, seed = 8) => fc.sample(anySubject, { numRuns: count, seed })
