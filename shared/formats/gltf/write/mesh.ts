/**
 * A batch as a mesh. Every triangle is there twice, facing each way, so that mirrored art shows. A double-sided material
 * would not do: Three draws all its back faces first, which puts a mirrored part behind the rest.
 */
import { apply, applyToVector } from '../../../math/affine'
import { pointsOf } from '../../../math/polygon'
import type { AtlasPage } from '../../atlas'
import { uvsWithin } from '../../bake/parts'
import type { Batch } from './batches'
import { unlessEmpty, type Glb } from './glb'
import { linearOf, TINTS, type Morph } from './morphs'
import type { BoundPiece } from './skin'

export interface Surface {
  readonly page: AtlasPage
  readonly material: number
  depthOf(layer: number): number
}

/** Of one side. */
const countOf = ({ mesh }: BoundPiece): number => mesh.positions.length / 2
const repeated = (piece: BoundPiece, values: readonly number[]): number[] =>
  new Array<readonly number[]>(countOf(piece)).fill(values).flat()

/** For each vertex four joints, none twice, and weights that come to 1 in single precision too. */
function influencesOf(piece: BoundPiece): { joints: number[]; weights: number[] }[] {
  return Array.from({ length: countOf(piece) }, (_, vertex) => {
    const shares = new Map<number, number>()
    for (const { x: place, y: weight } of pointsOf(piece.mesh.weights.at(vertex) ?? [0, 1]))
      shares.set(piece.joints[place], (shares.get(piece.joints[place]) ?? 0) + weight)
    const [[heaviest], ...others] = [...shares].sort((a, b) => b[1] - a[1])
    const light = others
      .map(([joint, weight]) => [joint, Math.round(weight * 2 ** 24) / 2 ** 24])
      .filter(([, weight]) => weight > 0)
    const all = [[heaviest, light.reduce((left, [, weight]) => left - weight, 1)], ...light]
    const [joints, weights] = [0, 1].map((column) => [0, 1, 2, 3].map((i) => all.at(i)?.[column] ?? 0))
    return { joints, weights }
  })
}

function trianglesOf(piece: BoundPiece, first: number): number[] {
  const { triangles } = piece.mesh
  const back = first + countOf(piece)
  return Array.from({ length: triangles.length / 3 }, (_, i) => {
    const [a, b, c] = triangles.slice(i * 3, i * 3 + 3)
    return [first + a, first + b, first + c, back + a, back + c, back + b]
  }).flat()
}

export function meshOf(glb: Glb, { pieces, morphs }: Batch, { page, material, depthOf }: Surface): object {
  const bothSides = (valuesOf: (piece: BoundPiece) => readonly number[]): number[] =>
    pieces.map(valuesOf).flatMap((values) => values.concat(values))
  const floats = (valuesOf: (piece: BoundPiece) => readonly number[]): Float32Array =>
    Float32Array.from(bothSides(valuesOf))
  const firsts = [0]
  for (const piece of pieces) firsts.push(firsts[firsts.length - 1] + 2 * countOf(piece))
  const total = firsts[pieces.length]
  const fades = [...morphs].some(({ attribute }) => attribute === 'COLOR_0')
  const isTinted = fades || pieces.some(({ slot }) => TINTS.some((channel) => slot[channel] !== 1))

  const positions = floats(({ mesh, placing, layer }) =>
    pointsOf(mesh.positions)
      .map((point) => apply(placing, point))
      .flatMap(({ x, y }) => [x, y, depthOf(layer)]),
  )
  const uvs = floats(({ mesh }) => uvsWithin(mesh, [0, 0, page.width, page.height]))
  const joints = Uint16Array.from(bothSides((piece) => influencesOf(piece).flatMap((own) => own.joints)))
  const weights = floats((piece) => influencesOf(piece).flatMap((own) => own.weights))
  const tintOf = ({ slot }: BoundPiece): number[] => TINTS.map((channel) => linearOf(channel, slot[channel]))
  const attributes = {
    POSITION: glb.attribute(positions, 'VEC3'),
    TEXCOORD_0: glb.attribute(uvs, 'VEC2'),
    JOINTS_0: glb.attribute(joints, 'VEC4'),
    WEIGHTS_0: glb.attribute(weights, 'VEC4'),
    COLOR_0: isTinted
      ? glb.attribute(
          floats((piece) => repeated(piece, tintOf(piece))),
          'VEC4',
        )
      : undefined,
  }

  /** Three needs every target to have the same attributes, so those that one leaves alone are there as zeros. */
  function targetOf({ owner }: Morph, offsets: readonly number[]): object {
    const [moves, tints] = [3, 4].map((size) => new Float32Array(total * size))
    pieces.forEach((piece, i) => {
      for (const first of [firsts[i], firsts[i] + countOf(piece)]) {
        if (piece.slot.id === owner) tints.set(repeated(piece, offsets), first * 4)
        if (piece.mesh.id !== owner) continue
        for (const [vertex, offset] of pointsOf(offsets).entries()) {
          const { x, y } = applyToVector(piece.placing, offset)
          moves.set([x, y], (first + vertex) * 3)
        }
      }
    })
    return { POSITION: glb.sparse(moves, 'VEC3'), COLOR_0: fades ? glb.sparse(tints, 'VEC4') : undefined }
  }

  const targets = [...morphs].flatMap((morph) => morph.targets.map(({ offsets }) => targetOf(morph, offsets)))
  const indices = glb.indices(pieces.flatMap((piece, i) => trianglesOf(piece, firsts[i])))
  return {
    primitives: [{ attributes, indices, material, targets: unlessEmpty(targets) }],
    extras: {
      targetNames: unlessEmpty([...morphs].flatMap((morph) => morph.targets.map(({ name }) => name))),
      parts: pieces.map((piece, i) => ({
        slot: piece.slot.name,
        part: piece.mesh.name,
        switch: piece.switch,
        first: firsts[i],
        count: 2 * countOf(piece),
      })),
    },
  }
}
