/**
 * Slots and what they show. Art lies under `Slots`, in draw order and with no `z_index`, so that a character is drawn as
 * a whole. Hit polygons and points lie under their bones, where they are never a frame late.
 */
import { concat, IDENTITY } from '../../../math/affine'
import { get, groupBy } from '../../../model/query'
import type { Id } from '../../../model/types'
import type { Baked, BakedPart, BakedSlot } from '../../bake/baked'
import { isDrawn } from '../../bake/parts'
import { claimAll, originalName } from './names'
import { addPart, isWeighted, offsetOf, type PartNodes, type Stage } from './parts'
import type { SceneNode } from './scene'
import { placedBy } from './space'
import { numbers } from './values'

/** A property that says whether a slot shows the part of some name. */
export interface Switch {
  readonly part: string
  readonly node: SceneNode
  readonly property: 'visible' | 'disabled'
}

export interface Slots {
  readonly node: SceneNode
  /** By slot, for those that have art, back to front. */
  readonly nodes: ReadonlyMap<Id, SceneNode>
  /** By slot. */
  readonly switches: ReadonlyMap<Id, readonly Switch[]>
  readonly parts: ReadonlyMap<Id, PartNodes>
}

export function switchValue({ part, property }: Switch, shown: string | null): string {
  return String((part === shown) === (property === 'visible'))
}

export function addSlots(stage: Stage, baked: Baked): Slots {
  const { scene, skeleton } = stage
  const { report } = baked
  const partsBySlot = groupBy(baked.parts, ({ slot }) => slot)
  const parts = new Map<Id, PartNodes>()

  /** Keys switch a name, and skins choose among the parts that share it, so those have a node above them. */
  function addNamed(slot: BakedSlot, host: SceneNode, name: string, own: readonly BakedPart[]): Switch[] {
    const isSkinned = partsBySlot.get(slot.id)?.some((part) => part.name === name && part.skin !== null)
    const group = isSkinned ? host.add(name, 'Node2D') : null
    const added = own.map((part) => {
      const label = part.skin === null ? 'Plain' : get(baked.skins, part.skin).name
      const nodes = addPart(stage, part, { parent: group ?? host, name: group ? label : name, blend: slot.blend })
      if (part.skin !== null) nodes.node.set({ visible: 'false', process_mode: nodes.collider && '4' })
      parts.set(part.id, nodes)
      return nodes
    })
    const node = group ?? added[0].node
    node.set(originalName(name, node.name, report))
    const switches: Switch[] = [
      { part: name, node, property: 'visible' },
      ...added.flatMap(({ collider }): Switch[] =>
        collider ? [{ part: name, node: collider, property: 'disabled' }] : [],
      ),
    ]
    for (const one of name === slot.part ? [] : switches) one.node.set({ [one.property]: switchValue(one, slot.part) })
    return switches
  }

  const addAll = (slot: BakedSlot, host: SceneNode, own: readonly BakedPart[]): Switch[] =>
    [...groupBy(own, ({ name }) => name)].flatMap(([name, named]) => addNamed(slot, host, name, named))

  /** A weighted mesh is placed by the skeleton, so its slot stays still, and the parts beside it follow by themselves. */
  function follow({ bone }: BakedSlot, host: SceneNode, art: readonly BakedPart[]): void {
    const followers = art.some(isWeighted)
      ? art
          .filter((part) => !isWeighted(part))
          .map((part) => ({ node: (parts.get(part.id) as PartNodes).node, offset: offsetOf(part) }))
      : [{ node: host, offset: IDENTITY }]
    for (const { node, offset } of followers)
      skeleton.lead(bone, node.set(placedBy(concat(skeleton.joint(bone).world, offset))), placedBy(offset))
  }

  const node = scene.root.add('Slots', 'Node2D')
  const drawn = baked.slots.filter(({ id }) => partsBySlot.get(id)?.some(isDrawn))
  const names = claimAll(
    drawn.map(({ name }) => name),
    new Set(),
  )
  const nodes = new Map(
    drawn.map(({ id, name, red, green, blue, alpha }, i) => {
      const tint = [red, green, blue, alpha]
      const modulate = tint.some((value) => value !== 1) ? numbers('Color', tint) : undefined
      return [id, node.add(names[i], 'Node2D', { modulate, ...originalName(name, names[i], report) })]
    }),
  )
  const switches = new Map(
    baked.slots.map((slot) => {
      const own = partsBySlot.get(slot.id) ?? []
      const [art, shapes] = [own.filter(isDrawn), own.filter((part) => !isDrawn(part))]
      const host = nodes.get(slot.id)
      const all = [...addAll(slot, skeleton.joint(slot.bone).node, shapes), ...(host ? addAll(slot, host, art) : [])]
      if (host) follow(slot, host, art)
      return [slot.id, all]
    }),
  )
  return { node, nodes, switches, parts }
}
