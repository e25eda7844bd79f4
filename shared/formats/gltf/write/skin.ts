/**
 * One skin for all the art. A joint has one bind matrix in it, where each of our meshes has its own for each bone. So a
 * mesh is laid where the matrices agree, and gets a joint of its own under a bone for which they cannot.
 */
import { apply, concat, determinant, IDENTITY, invert, type Matrix } from '../../../math/affine'
import { distance } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import type { Glb } from './glb'
import type { Piece } from './layers'
import { restWorldOf, type Tree, type TreeNode } from './tree'

/** In pixels of a bone's space. */
const ALIKE = 2e-3

/** Art that is laid nearly flat, as on a bone that is tiny at rest, would lose its shape in single precision. */
const isRoomy = (m: Matrix): boolean => Math.abs(determinant(m)) > 0.01 * Math.hypot(m[0], m[1], m[2], m[3])

export interface BoundPiece extends Piece {
  /** From the mesh's positions to the skin's space. */
  readonly placing: Matrix
  /** For each of the mesh's bones, or for that of its slot: a place among the skin's joints. */
  readonly joints: readonly number[]
  /** The name of the node that hides it. */
  readonly switch?: string
}

export interface Skinning {
  readonly pieces: readonly BoundPiece[]
  json(glb: Glb): object
}

export function skinOf(tree: Tree, pieces: readonly Piece[]): Skinning {
  const binds = new Map<TreeNode, Matrix>()

  function bind(piece: Piece): Omit<BoundPiece, 'joints'> & { nodes: TreeNode[] } {
    const { slot, mesh, visibility } = piece
    const holders = mesh.bones.length > 0 ? mesh.bones : [{ bone: slot.bone, bind: IDENTITY }]
    const name = slot.name === mesh.name ? `${mesh.name} part` : `${slot.name} ${mesh.name}`
    const bones = holders.map(({ bone }) => tree.nodeOf(bone))
    const first = tree.nodes.length
    const nodes = visibility ? tree.switched(name, bones, visibility) : bones
    const lead = Math.max(
      nodes.findIndex((node) => binds.has(node)),
      0,
    )
    const known = binds.get(nodes[lead])
    const wanted = concat((known && invert(known)) ?? restWorldOf(nodes[lead]), holders[lead].bind)
    const back = isRoomy(wanted) ? invert(wanted) : null
    const points = pointsOf(mesh.positions)
    return {
      ...piece,
      placing: back ? wanted : IDENTITY,
      switch: visibility ? tree.nodes[first].name : undefined,
      nodes: nodes.map((node, i) => {
        const [own, taken] = [holders[i].bind, binds.get(node)]
        const through = taken && concat(taken, back ? wanted : IDENTITY)
        if (through && points.every((point) => distance(apply(through, point), apply(own, point)) < ALIKE)) return node
        const joint = taken ? tree.add(`${name} ${node.name}`, node) : node
        binds.set(joint, concat(own, back ?? IDENTITY))
        return joint
      }),
    }
  }

  // A part on one bone suits any bind matrix, so those on more choose first.
  const choosers = pieces.toSorted((a, b) => b.mesh.bones.length - a.mesh.bones.length)
  const bound = new Map(choosers.map((piece) => [piece, bind(piece)]))
  const joints = [...tree.nodes.keys()].filter((i) => !tree.nodes[i].extras)
  const places = new Map(joints.map((node, place) => [tree.nodes[node], place]))
  return {
    pieces: pieces.map((piece) => {
      const { nodes, ...rest } = bound.get(piece) as ReturnType<typeof bind>
      return { ...rest, joints: nodes.map((node) => places.get(node) as number) }
    }),
    json(glb) {
      const matrices = [...places.keys()].flatMap((node) => {
        const [a, b, c, d, x, y] = binds.get(node) ?? invert(restWorldOf(node)) ?? IDENTITY
        return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, x, y, 0, 1]
      })
      return { joints, skeleton: 0, inverseBindMatrices: glb.floats(matrices, 'MAT4') }
    },
  }
}
