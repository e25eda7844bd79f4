/** Rigs that no artist would make, in which every feature meets every other. A seed always gives the same rig. */
import { constraintFault } from '../../shared/model/constraints'
import { documentOf } from '../support/documents'
import { pattern } from '../support/pixels'

const BONES = 7
const TARGETS = ['target', 'other target']
const COLUMNS = [-60, -20, 20, 60]

function diceOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  function next() {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
  const below = (count) => Math.floor(next() * count)
  return {
    below,
    chance: (share) => next() < share,
    between: (min, max) => Number((min + next() * (max - min)).toFixed(2)),
    pick: (...choices) => choices[below(choices.length)],
    /** Up to `count` different ones, in their order. */
    some: (list, count) =>
      [...new Set(Array.from({ length: count }, () => below(list.length)))].sort((a, b) => a - b).map((i) => list[i]),
  }
}

function boneOf({ below, chance, between, pick }, i) {
  const above = chance(0.67) ? 1 : 2 + below(BONES - 1)
  const scale = () => (chance(0.12) ? pick(-1, 0.6, 1.5, -1.3) : 1)
  const shear = () => (chance(0.08) ? between(-20, 20) : 0)
  const rotation = between(-170, 170)
  return {
    id: `bone ${i}`,
    parent: i >= above ? `bone ${i - above}` : null,
    ...{ x: between(20, 70), y: chance(0.2) ? between(-30, 30) : 0, length: between(20, 70), rotation },
    ...{ scaleX: scale(), scaleY: scale(), shearX: shear(), shearY: shear() },
    inheritRotation: !chance(0.12),
    inheritScale: chance(0.2) ? pick('aligned', 'none') : 'full',
    limit: chance(0.15) ? [between(-170, -10), between(10, 170)] : null,
  }
}

function constraintOf({ below, chance, between, pick }, bones, i) {
  const chain = [bones[below(BONES)]]
  for (const count = pick(1, 2, 2, 3, 4); chain.length < count && chain[0].parent;)
    chain.unshift(bones.find(({ id }) => id === chain[0].parent))
  const type = pick('ik', 'ik', 'ik', 'follow', 'follow', 'spring')
  const common = { id: `constraint ${i}`, type, bones: chain.map(({ id }) => id) }
  const mix = chance(0.33) ? between(0.1, 0.9) : 1
  const maybe = (min, max) => (chance(0.35) ? between(min, max) : 0)
  if (type === 'spring')
    return {
      ...common,
      mix,
      stiffness: between(40, 300),
      damping: between(5, 25),
      gravity: maybe(0, 900),
      bounce: maybe(0, 1),
    }
  const target = chance(0.15) ? bones[below(BONES)].id : pick(...TARGETS)
  if (type === 'ik') {
    const tip = (chance(0.25) && bones.find(({ parent }) => parent === chain.at(-1).id)?.id) || null
    const [bend, solver] = [pick(1, -1, 0), pick('fabrik', 'fabrik', 'arc')]
    return { ...common, target, mix, tip, bend, solver, softness: maybe(1, 20), stretch: chance(0.2) ? 1 : 0 }
  }
  return {
    ...{ ...common, target, bones: chance(0.7) ? common.bones.slice(-1) : common.bones },
    ...{ mixRotation: chance(0.8) ? mix : 0, mixX: maybe(-1, 1), mixY: maybe(0, 1) },
    ...{ mixScaleX: maybe(0, 1), mixScaleY: maybe(0, 1), mixShear: maybe(-0.5, 1) },
    ...{
      offsetX: maybe(-30, 30),
      offsetY: maybe(-30, 30),
      offsetRotation: maybe(-90, 90),
      offsetShear: maybe(-15, 15),
    },
  }
}

/** A strip on up to six bones, whose binds need not be their rest poses. */
function meshOf({ between, some, below }, bones, id) {
  const own = some(bones, 9).slice(0, 6)
  function weights() {
    const places = some([...own.keys()], 1 + below(9))
    const shares = places.map(() => between(0.1, 1))
    return places.flatMap((place, i) => [place, shares[i] / shares.reduce((a, b) => a + b)])
  }
  const points = [-10, 10].flatMap((y) => COLUMNS.flatMap((x) => [x / 3, y]))
  return {
    ...{ id, name: 'cloak art', slot: 'cloak', type: 'mesh', image: 'image', points },
    triangles: [0, 1, 2].flatMap((i) => [i, i + 1, i + 5, i, i + 5, i + 4]),
    outline: [[0, 1, 2, 3, 7, 6, 5, 4]],
    bones: own.map(({ id: bone }) => ({
      bone,
      bind: [1, between(-0.3, 0.3), between(-0.3, 0.3), 1, between(-40, 40), 4],
      locked: false,
    })),
    weights: Array.from({ length: 8 }, weights),
  }
}

function animationOf({ below, chance, between, pick, some }, { bones, constraints }, i) {
  const [fps, frames] = [pick(24, 30), pick(12, 15, 24)]
  const timeOf = (frame) => Number((frame / fps).toFixed(6))
  const tracks = new Map()

  /** `size` is about how far its values lie apart. */
  function key(target, property, size, valueOf, count = 1 + below(4)) {
    const eased = () => [between(0, 1), between(-0.5, 0.5) * size, between(0, 1), between(-0.5, 0.5) * size]
    const keys = some([...Array(frames + 2).keys()], count).map((frame, k) => ({
      time: timeOf(chance(0.05) ? frame + 0.37 : frame),
      value: valueOf(k),
      ...(size > 0 && { curve: pick('linear', 'linear', 'stepped', eased(), eased(), [0.42, 0, 0.58, 0]) }),
    }))
    tracks.set(`${target} ${property}`, { target, property, keys })
  }

  for (let left = 3 + below(7); left > 0; left--) {
    const bone = chance(0.3) ? pick(...TARGETS) : pick(...bones).id
    const property = pick(
      'x',
      'y',
      'x',
      'y',
      'rotation',
      'rotation',
      'rotation',
      'scaleX',
      'scaleY',
      'shearX',
      'shearY',
    )
    const [middle, size] = property.startsWith('scale') ? [1, 0.5] : [0, property.startsWith('shear') ? 20 : 80]
    key(bone, property, size, () => middle + between(-1, 1) * size)
  }
  if (chance(0.3)) key(pick(...bones).id, pick('scaleX', 'scaleY'), 0.5, (k) => (k % 2 === 0 ? 1 : -1), 3)
  if (chance(0.15)) {
    const { id } = pick(...bones)
    key(id, 'scaleX', 0.5, (k) => k % 2, 3)
    if (chance(0.6)) tracks.set(`${id} scaleY`, { ...tracks.get(`${id} scaleX`), property: 'scaleY' })
  }
  for (const { id, type } of constraints) {
    if (chance(0.25))
      key(id, type === 'follow' ? pick('mixX', 'mixRotation') : 'mix', 0.3, () => pick(0, 1, between(0, 1)))
    if (type === 'ik' && chance(0.15)) key(id, 'bend', 0, () => pick(1, -1))
  }
  if (chance(0.5))
    key(pick('cloak art', 'gold cloak'), 'deform', 0.5, () => Array.from({ length: 16 }, () => between(-9, 9)))
  if (chance(0.2)) key(`${pick(...bones).id} slot`, 'anchorY', 20, () => between(-20, 20))
  if (chance(0.2)) key('cloak', 'part', 0, () => pick('cloak art', null))
  return {
    ...{ id: `animation ${i}`, duration: timeOf(frames), fps, loop: chance(0.5), tracks: [...tracks.values()] },
    delays: chance(0.3) ? some(bones, 2).map(({ id }) => ({ bone: id, time: timeOf(pick(1, 2, 3.5, -2)) })) : [],
  }
}

export function randomSubject(seed) {
  const dice = diceOf(seed)
  const { between, below, chance } = dice
  const bones = [
    ...Array.from({ length: BONES }, (_, i) => boneOf(dice, i)),
    ...TARGETS.map((id) => ({ id, x: between(-100, 100), y: between(-100, 100), rotation: between(-90, 90) })),
  ]
  const bare = documentOf({ bones })
  const constraints = Array.from({ length: 1 + below(3) }, (_, i) => constraintOf(dice, bones, i)).filter(
    (own) => !constraintFault(bare, own),
  )
  const project = documentOf({
    images: [{ id: 'image', width: 40, height: 20 }],
    bones,
    constraints,
    skins: [{ id: 'gold' }],
    slots: [
      ...bones.map(({ id }) => ({ id: `${id} slot`, bone: id, part: `${id} art` })),
      { id: 'cloak', bone: 'bone 0', part: 'cloak art' },
    ],
    parts: [
      ...bones.map(({ id }) => ({ id: `${id} art`, slot: `${id} slot`, image: 'image' })),
      meshOf(dice, bones, 'cloak art'),
      { ...meshOf(dice, bones, 'gold cloak'), skin: 'gold', ...(chance(0.5) && { bones: [], weights: [] }) },
    ],
    animations: [0, 1].map((i) => animationOf(dice, { bones, constraints }, i)),
  })
  return { name: 'random', skins: chance(0.5) ? ['gold'] : [], bitmaps: new Map([['image', pattern(40, 20)]]), project }
}
