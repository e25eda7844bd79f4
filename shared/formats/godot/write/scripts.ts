/** Built-in scripts, for what nodes cannot do alone. Their code is constant: names are in metadata and in keys. */
import { get, groupBy } from '../../../model/query'
import type { Baked } from '../../bake/baked'
import type { PartNodes } from './parts'
import type { Scene, SceneNode } from './scene'
import type { Slots } from './slots'
import { array, dictionary, nodePath, quoted } from './values'

/** As tools they also run in Godot's editor, which then shows skins and draw order. */
const HEAD = '@tool\nextends Node2D\n'

const EVENTS = `
## An animation has passed an event. The value is a String, a float or null.
@warning_ignore("unused_signal")
signal event(event_name: String, value: Variant)
`

const SKINS = `
## The names of the skins to wear. A later one goes over an earlier one. Assign a whole list to change them.
@export var skins := PackedStringArray():
	set(value):
		skins = value
		if is_node_ready():
			_dress()


func _ready() -> void:
	_dress()


## The names of all the skins that can be worn.
func get_skin_names() -> PackedStringArray:
	return get_meta("sinew_skins")


func _dress() -> void:
	for choices: Dictionary in get_meta("sinew_choices"):
		var worn := ""
		for skin in skins:
			if skin != "" and choices.has(skin):
				worn = skin
		for skin: String in choices:
			var part := get_node_or_null(choices[skin]) as Node2D
			if part:
				part.visible = skin == worn
			if part is Area2D:
				# Deferred, as physics takes no change while it reports a hit.
				part.set_deferred("process_mode", PROCESS_MODE_INHERIT if skin == worn else PROCESS_MODE_DISABLED)
`

const ORDER = `
## For each slot, in the order that they have at rest, its place from the back. Animations key this.
@export var places := PackedFloat32Array():
	set(value):
		if value != places:
			places = value
			if is_node_ready():
				_arrange()


func _ready() -> void:
	_arrange()


func _arrange() -> void:
	var slots: Array[Node] = []
	var indices: Array[int] = []
	for child in get_children():
		if child.get_meta("sinew_slot", places.size()) < places.size():
			slots.append(child)
			indices.append(child.get_index())
	slots.sort_custom(_is_behind)
	# Other nodes that were put among the slots keep their places.
	var children := get_children()
	for i in slots.size():
		children[indices[i]] = slots[i]
	for i in children.size():
		move_child(children[i], i)


func _is_behind(a: Node, b: Node) -> bool:
	return places[a.get_meta("sinew_slot")] < places[b.get_meta("sinew_slot")]
`

function attach(scene: Scene, node: SceneNode, label: string, code: string): void {
  node.set({ script: scene.resource('GDScript', label, { 'script/source': quoted(HEAD + code) }) })
}

/** For each name in a slot that skins have a part for, the nodes by skin. The plain part's is "". */
function choicesOf({ parts, skins }: Baked, slots: Slots): string[] {
  return [...groupBy(parts, ({ slot, name }) => JSON.stringify([slot, name])).values()]
    .filter((named) => named.some(({ skin }) => skin !== null))
    .map((named) =>
      dictionary(
        named.map(({ id, skin }) => [
          skin === null ? '' : get(skins, skin).name,
          nodePath((slots.parts.get(id) as PartNodes).node.path),
        ]),
      ),
    )
}

/** A rig that needs none has none. It starts in the skins named in `worn`. */
export function addScripts(scene: Scene, baked: Baked, slots: Slots, worn: readonly string[]): void {
  const { skins, animations } = baked
  const code = (animations.some(({ events }) => events.length > 0) ? EVENTS : '') + (skins.length > 0 ? SKINS : '')
  if (code) attach(scene, scene.root, 'rig', code)
  if (worn.length > 0) scene.root.set({ skins: `PackedStringArray(${worn.map(quoted).join(', ')})` })
  if (skins.length > 0)
    scene.root.set({
      'metadata/sinew_skins': `PackedStringArray(${skins.map(({ name }) => quoted(name)).join(', ')})`,
      'metadata/sinew_choices': array(choicesOf(baked, slots)),
    })
  if (animations.some(({ orders }) => orders.length > 0)) {
    attach(scene, slots.node, 'order', ORDER)
    for (const [i, node] of [...slots.nodes.values()].entries()) node.set({ 'metadata/sinew_slot': String(i) })
  }
}
