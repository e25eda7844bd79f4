import fc from 'fast-check'
import { expect, test } from 'vitest'
import { addAnimation } from '../../../shared/edit/animations'
import { addToSlot } from '../../../shared/edit/art/place-art'
import { addBone, dissolve, reparent, reshapeBone, setInheritance } from '../../../shared/edit/bones'
import { addIk, setChainLength } from '../../../shared/edit/constraints/ik'
import { setValues, showPart } from '../../../shared/edit/pose'
import { patch, reorder, stepOrder } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { rename } from '../../../shared/edit/rename'
import { Posed } from '../../../shared/pose/posed'
import { at, idOf, largestGap, leg, picture, verticesOf } from './rigs'

const near = (x, y) => ({ x: expect.closeTo(x, 2), y: expect.closeTo(y, 2) })
const names = (list) => list.map(({ name }) => name)
const size = fc.constantFrom(1, -1, 2, 0.5, -1.5)
const angle = fc.integer({ min: -180, max: 180 })
const looks = fc.record({ rotation: angle, scaleX: size, scaleY: size, shearY: fc.integer({ min: -30, max: 30 }) })
const inherits = fc.record({ inheritRotation: fc.boolean(), inheritScale: fc.constantFrom('full', 'aligned', 'none') })

test('art that is placed on a turned bone stands upright at its own size', () => {
  // The shin's art is 40×100, centred on (10, 50).
  expect(largestGap(verticesOf(leg().project).slice(8, 16), [-10, 0, 30, 0, 30, 100, -10, 100])).toBeLessThan(1e-3)
})

test('a bone lies between the points that it was drawn through, under any parent', () => {
  fc.assert(
    fc.property(looks, (look) => {
      const { project, arm } = leg()
      const bone = addBone(patch(project, 'bones', arm, look), {
        name: 'hand',
        parent: arm,
        joint: at(5, 7),
        tip: at(-30, 90),
      })
      const posed = new Posed(bone.project)
      expect([posed.joint(bone.id), posed.tip(bone.id)]).toEqual([near(5, 7), near(-30, 90)])
    }),
    { seed: 1 },
  )
})

test('reparenting bones or art moves no vertex, whatever is inherited', () => {
  fc.assert(
    fc.property(looks, looks, inherits, (armLook, thighLook, inherit) => {
      const { project, arm, thigh } = leg()
      const before = patch(patch(project, 'bones', arm, armLook), 'bones', thigh, { ...thighLook, ...inherit })
      for (const child of [thigh, idOf(project.slots, 'shin')]) {
        const after = reparent(before, [child], arm)
        expect([...after.bones, ...after.slots].find(({ id }) => id === child)).toSatisfy(
          (thing) => (thing.parent ?? thing.bone) === arm,
        )
        expect(largestGap(verticesOf(after), verticesOf(before))).toBeLessThan(0.01)
      }
    }),
    { seed: 2, numRuns: 200 },
  )
})

test('a cycle, a broken IK chain and a taken name are refused', () => {
  const { project, thigh, shin, arm } = leg()
  expect(() => reparent(project, [thigh], shin)).toThrow('“thigh” cannot go under itself')
  expect(() => reparent(addIk(project, [shin]).project, [shin], arm)).toThrow('would break “shin IK”')
  expect(() => rename(project, arm, ' shin ')).toThrow('already named “shin”')
})

test('moving a knee under the art brings the thigh’s tip along, and leaves the art and the ankle, also with IK', () => {
  const { project, thigh, shin } = leg()
  for (const before of [project, addIk(project, [shin]).project]) {
    const after = reshapeBone(before, shin, 'joint', at(35, 90))
    const posed = new Posed(after)
    expect([posed.joint(thigh), posed.tip(thigh), posed.joint(shin), posed.tip(shin)]).toEqual([
      near(0, 200),
      near(35, 90),
      near(35, 90),
      near(0, 0),
    ])
    expect(largestGap(verticesOf(after), verticesOf(before))).toBeLessThan(0.01)
  }
})

test('reshaping a limb so that it bends the other way does not let its IK flip it back', () => {
  const { project, shin } = leg()
  const after = reshapeBone(addIk(project, [shin]).project, shin, 'joint', at(-25, 100))
  expect(new Posed(after).joint(shin)).toEqual(near(-25, 100))
  expect(largestGap(verticesOf(after), verticesOf(project))).toBeLessThan(0.01)
})

test('adding IK never moves the pose, however the limb is bent or mirrored', () => {
  fc.assert(
    fc.property(angle, angle, fc.constantFrom(1, -1), fc.constantFrom(1, -1), (upper, lower, scaleX, scaleY) => {
      const { project, root, thigh, shin } = leg()
      const bent = patch(patch(project, 'bones', thigh, { rotation: upper, scaleY }), 'bones', shin, {
        rotation: lower * 0.95,
      })
      const before = patch(bent, 'bones', root, { scaleX })
      const after = addIk(before, [shin]).project
      expect(after.constraints[0].bones).toEqual([thigh, shin])
      expect(largestGap(verticesOf(after), verticesOf(before))).toBeLessThan(0.05)
    }),
    { seed: 3, numRuns: 200 },
  )
})

test('deleting a bone takes its children, art, IK, target and keys, and nothing else', () => {
  const { project, thigh, shin, arm } = leg()
  const animated = addAnimation(addIk(project, [shin]).project)
  const moment = { animation: animated.id, time: 0.5 }
  const keyed = [shin, arm].reduce(
    (changed, bone) => setValues(changed, moment, bone, { rotation: 10 }),
    animated.project,
  )
  const after = remove(keyed, [thigh])
  expect([names(after.bones), names(after.slots), after.constraints, after.images.map(({ path }) => path)]).toEqual([
    ['root', 'arm'],
    ['arm'],
    [],
    ['arm.png'],
  ])
  expect(after.animations[0].tracks.map(({ target }) => target)).toEqual([arm])
})

test('removing the image that a slot shows falls back on another, and drops its swap keys', () => {
  const { project, id } = addAnimation(leg().project)
  const slot = idOf(project.slots, 'arm')
  const first = idOf(project.parts, 'arm')
  const after = remove(
    showPart(addToSlot(project, slot, [picture('fist')]), { animation: id, time: 0.2 }, slot, first),
    [first],
  )
  expect([after.slots[2].part, after.animations[0].tracks]).toEqual([idOf(after.parts, 'fist'), []])
})

test('slots move through the draw order and stop at its ends', () => {
  const { project } = leg()
  const [thigh, , arm] = project.slots.map(({ id }) => id)
  expect(names(stepOrder(project, 'slots', [thigh], 1).slots)).toEqual(['shin', 'thigh', 'arm'])
  expect(names(stepOrder(project, 'slots', [arm], -1).slots)).toEqual(['thigh', 'arm', 'shin'])
  expect(names(reorder(project, 'slots', [arm, thigh], 3).slots)).toEqual(['shin', 'thigh', 'arm'])
  expect(stepOrder(project, 'slots', [arm], 1)).toBe(project)
  expect(stepOrder(project, 'slots', [thigh], -1)).toBe(project)
})

test('a bone can go while its art and children stay', () => {
  const { project, root, thigh, shin } = leg()
  const after = dissolve(addIk(project, [shin]).project, [thigh])
  expect(after.bones.map(({ name, parent }) => [name, parent])).toEqual([
    ['root', null],
    ['shin', root],
    ['arm', root],
  ])
  expect(largestGap(verticesOf(after), verticesOf(project))).toBeLessThan(0.01)
})

test('a bone that stops turning with its parent stays as it is, and then keeps its direction', () => {
  const { project, thigh, shin } = leg()
  const level = setInheritance(project, shin, { inheritRotation: false })
  expect(largestGap(verticesOf(level), verticesOf(project))).toBeLessThan(0.01)
  const swung = new Posed(patch(level, 'bones', thigh, { rotation: 0 }))
  expect(swung.tip(shin)).toEqual(near(swung.joint(shin).x - 20, swung.joint(shin).y - 100))
})

test('a chain grows and shrinks, but never takes in the bone that its target hangs from', () => {
  const { project: rig, thigh, shin } = leg()
  const { project, id } = addIk(rig, [shin])
  const short = setChainLength(project, id, 1)
  expect([short, setChainLength(short, id, 9)].map(({ constraints }) => constraints[0].bones)).toEqual([
    [shin],
    [thigh, shin],
  ])
})
