/** The nodes: bones, the switches that hide parts, points and hit polygons. */
import { compose, concat, IDENTITY, type Matrix } from '../../../math/affine'
import { DEGREES, RADIANS } from '../../../math/angle'
import { BONE_DEFAULTS } from '../../../model/defaults'
import { get, groupBy } from '../../../model/query'
import type { Id, Transform } from '../../../model/types'
import type { Baked } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { isDrawn } from '../../bake/parts'
import { visibilityOf, type Visibility } from './layers'

export interface TreeNode {
  readonly name: string
  readonly parent: TreeNode | null
  /** Without shear, and as it is while it shows. */
  readonly rest: Transform
  /** The bone whose keys it plays. */
  readonly bone?: Id
  /** While it is hidden its scale is 0. */
  readonly visibility?: Visibility
  /** Those of a point or a hit polygon, which is no joint. */
  readonly extras?: object
}

/** A node's properties, from the values that keys have for them. */
export const PATHS = {
  translation: ([x, y]: readonly number[]): number[] => [x, y, 0],
  rotation: ([angle]: readonly number[]): number[] => [
    0,
    0,
    Math.sin((angle * RADIANS) / 2),
    Math.cos((angle * RADIANS) / 2),
  ],
  scale: ([x, y]: readonly number[]): number[] => [x, y, 1],
}

export const restWorldOf = ({ parent, rest }: TreeNode): Matrix =>
  concat(parent ? restWorldOf(parent) : IDENTITY, compose(rest))

/** From the root down to the node. */
const pathTo = (node: TreeNode): TreeNode[] => [...(node.parent ? pathTo(node.parent) : []), node]

export class Tree {
  /** Above all, as a skin's joints must have one root. */
  readonly root: TreeNode
  readonly nodes: TreeNode[]
  private readonly bones = new Map<Id, TreeNode>()
  private readonly names: Set<string>

  constructor(baked: Baked) {
    this.names = new Set(baked.bones.map(({ name }) => name))
    this.root = { name: this.freeName(baked.stem), parent: null, rest: BONE_DEFAULTS }
    for (const bone of baked.bones)
      this.bones.set(bone.id, { name: bone.name, parent: this.nodeOf(bone.parent), rest: bone, bone: bone.id })
    this.nodes = [this.root, ...this.bones.values()]
    this.addShapes(baked)
  }

  nodeOf(bone: Id | null): TreeNode {
    return bone === null ? this.root : (this.bones.get(bone) as TreeNode)
  }

  /** Engines find what an animation moves by its name, so no two are alike. */
  freeName(wanted: string): string {
    let name = wanted
    for (let n = 2; this.names.has(name); n++) name = `${wanted} ${n}`
    this.names.add(name)
    return name
  }

  add(name: string, parent: TreeNode, more: Partial<TreeNode> = {}): TreeNode {
    const node = { rest: BONE_DEFAULTS, ...more, name: this.freeName(name), parent }
    this.nodes.push(node)
    return node
  }

  /**
   * Stand-ins for some nodes, which all shrink to one point while they are hidden. Shrunk each to its own joint, they
   * would leave a weighted mesh strung between them. So the switch is where their lines part, with copies below it.
   */
  switched(name: string, nodes: readonly TreeNode[], visibility: Visibility): TreeNode[] {
    const paths = nodes.map(pathTo)
    const fork = paths[0].findLast((node, depth) => paths.every((path) => path[depth] === node)) as TreeNode
    const copies = new Map([[fork, this.add(name, fork, { visibility })]])
    const copyOf = (node: TreeNode): TreeNode => {
      const copy = copies.get(node) ?? this.add(`${name} ${node.name}`, copyOf(node.parent as TreeNode), node)
      copies.set(node, copy)
      return copy
    }
    return nodes.map(copyOf)
  }

  json(): object[] {
    const children = groupBy(this.nodes.keys(), (i) => this.nodes[i].parent)
    return this.nodes.map((node) => {
      const { x, y, rotation, scaleX, scaleY } = node.rest
      const scale = node.visibility?.atRest === false ? [0, 0] : [scaleX, scaleY]
      return {
        name: node.name,
        children: children.get(node),
        translation: x === 0 && y === 0 ? undefined : PATHS.translation([x, y]).map(Math.fround),
        rotation: rotation === 0 ? undefined : PATHS.rotation([rotation]).map(Math.fround),
        scale: scale.every((value) => value === 1) ? undefined : PATHS.scale(scale).map(Math.fround),
        extras: node.extras,
      }
    })
  }

  private addShapes(baked: Baked): void {
    for (const part of baked.parts) {
      if (isDrawn(part)) continue
      const slot = get(baked.slots, part.slot)
      const [x, y, aheadX, aheadY] = part.positions
      const isPoint = part.type === 'point'
      this.add(part.name, this.nodeOf(slot.bone), {
        rest: { ...BONE_DEFAULTS, ...(isPoint && { x, y, rotation: Math.atan2(aheadY - y, aheadX - x) * DEGREES }) },
        visibility: visibilityOf(baked, slot, part),
        extras: {
          type: part.type,
          slot: slot.name,
          part: part.name,
          points: isPoint ? undefined : part.positions.map((value) => rounded(value)),
        },
      })
    }
  }
}
