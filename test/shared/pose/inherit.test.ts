import fc from 'fast-check'
import { test } from 'vitest'
import type { Bone } from '../../../shared/model/types'
import { Posed } from '../../../shared/pose/posed'
import { documentOf } from '../../support/documents'
import { between, expectNear, forAll, radians } from '../../support/numbers'

type Local = Pick<Bone, 'x' | 'y' | 'rotation' | 'scaleX' | 'scaleY'> & Partial<Bone>

const place = { x: between(-200, 200), y: between(-200, 200), rotation: between(-360, 360) }
const plain = fc.record({ ...place, scaleX: between(0.1, 3), scaleY: between(0.1, 3) })
const any = fc.record({
  ...place,
  scaleX: between(-3, 3),
  scaleY: between(-3, 3),
  shearX: between(-40, 40),
  shearY: between(-40, 40),
})

/** The world matrix of the last in a line of bones, which the document lists children first. */
function worldOf(line: Partial<Bone>[]): readonly number[] {
  const bones = line.map((bone, i) => ({ ...bone, id: `b${i}`, parent: i > 0 ? `b${i - 1}` : null }))
  return new Posed(documentOf({ bones: bones.reverse() })).world(`b${line.length - 1}`)
}

function matrixOf({ x, y, rotation, scaleX, scaleY, shearX = 0, shearY = 0 }: Local): number[] {
  const [alongX, alongY] = [radians(rotation + shearX), radians(rotation + 90 + shearY)]
  const axis = (angle: number, size: number): number[] => [Math.cos(angle) * size, Math.sin(angle) * size]
  return [...axis(alongX, scaleX), ...axis(alongY, scaleY), x, y]
}

function product([a, b, c, d, x, y]: number[], inner: number[]): number[] {
  const column = (u: number, v: number, w: number): number[] => [a * u + c * v + x * w, b * u + d * v + y * w]
  return [...column(inner[0], inner[1], 0), ...column(inner[2], inner[3], 0), ...column(inner[4], inner[5], 1)]
}

/** The child's position, scaled by the parent and orbiting it. */
function orbit(parent: Local, child: Local): { x: number; y: number } {
  const [u, v, angle] = [child.x * parent.scaleX, child.y * parent.scaleY, radians(parent.rotation)]
  return {
    x: parent.x + u * Math.cos(angle) - v * Math.sin(angle),
    y: parent.y + u * Math.sin(angle) + v * Math.cos(angle),
  }
}

const aligned = (parent: Local, child: Local): Local => ({
  ...orbit(parent, child),
  rotation: parent.rotation + child.rotation,
  scaleX: parent.scaleX * child.scaleX,
  scaleY: parent.scaleY * child.scaleY,
})

test('full inheritance is the product of the matrices', () => {
  forAll(fc.array(any, { minLength: 1, maxLength: 5 }), (line) => {
    expectNear(worldOf(line), line.map(matrixOf).reduce(product))
  })
})

test('aligned inheritance adds angles and multiplies scales axis by axis', () => {
  forAll(fc.array(plain, { minLength: 1, maxLength: 5 }), (line) => {
    expectNear(worldOf(line.map((bone) => ({ ...bone, inheritScale: 'aligned' }))), matrixOf(line.reduce(aligned)))
  })
})

test('an aligned bone never shears, whatever its parents do', () => {
  forAll(fc.tuple(any, any, plain), ([root, parent, child]) => {
    const [a, b, c, d] = worldOf([root, parent, { ...child, inheritScale: 'aligned' }])
    expectNear([a * c + b * d], [0])
  })
})

test('with no scale inherited, the position follows and the size does not', () => {
  forAll(fc.tuple(plain, plain), ([parent, child]) => {
    const expected = { ...child, ...orbit(parent, child), rotation: parent.rotation + child.rotation }
    expectNear(worldOf([parent, { ...child, inheritScale: 'none' }]), matrixOf(expected))
  })
})

test('a bone that inherits no rotation keeps its own direction', () => {
  forAll(fc.tuple(plain, plain), ([root, child]) => {
    const parent = { ...root, scaleY: root.scaleX }
    const expected = { ...aligned(parent, child), rotation: child.rotation }
    expectNear(worldOf([parent, { ...child, inheritRotation: false }]), matrixOf(expected))
  })
})

test('a mirrored root gives a true mirror image, whatever the bones inherit', () => {
  const inherits = fc.record({
    inheritRotation: fc.boolean(),
    inheritScale: fc.constantFrom('full', 'aligned', 'none'),
  })
  const bone = fc.tuple(plain, inherits).map(([local, rest]) => ({ ...local, ...rest }))
  const mirrors = fc.constantFrom([-1, 1], [1, -1])
  forAll(fc.tuple(fc.array(bone, { minLength: 1, maxLength: 4 }), mirrors), ([line, [scaleX, scaleY]]) => {
    const mirrored = worldOf([{}, ...line]).map((value, i) => value * (i % 2 === 0 ? scaleX : scaleY))
    expectNear(worldOf([{ scaleX, scaleY }, ...line]), mirrored)
  })
})

test('several roots stand apart', () => {
  const posed = new Posed(
    documentOf({
      bones: [
        { id: 'a', x: 5, rotation: 90 },
        { id: 'b', y: 7 },
      ],
    }),
  )
  expectNear(posed.world('b'), [1, 0, 0, 1, 0, 7])
})
