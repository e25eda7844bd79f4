extends Node
## Runs the page's jobs, and reads from a rig what Godot would draw.

var stage := SubViewport.new()
var rig: Node2D
var player: AnimationPlayer
var scene: PackedScene
var _ground := ColorRect.new()
var _textures := []
var _influences := {}


func _ready() -> void:
	var behind := CanvasLayer.new()
	behind.layer = -1
	behind.add_child(_ground)
	stage.add_child(behind)
	stage.render_target_update_mode = SubViewport.UPDATE_DISABLED
	add_child(stage)
	var window := JavaScriptBridge.get_interface("window")
	while true:
		await get_tree().process_frame
		var text = window.takeJob()
		if text:
			var job = JSON.parse_string(text)
			var script := GDScript.new()
			script.source_code = job.code
			var result = await script.new().run(self, job.data) if script.reload() == OK else null
			window.finishJob(JSON.stringify(result, "", false, true))


## This build has no importer, so the pages are decoded here and put in the cache under their paths.
func open(data: Dictionary) -> void:
	for child in stage.get_children().slice(1):
		child.free()
	_influences.clear()
	_textures.clear()
	ProjectSettings.load_resource_pack(data.pack)
	for path in data.pages:
		var image := Image.new()
		image.load_png_from_buffer(FileAccess.get_file_as_bytes(path))
		_textures.append(ImageTexture.create_from_image(image))
		_textures.back().take_over_path(path)
	scene = load(data.scene)
	rig = scene.instantiate()
	if data.skins != null and "skins" in rig:
		rig.skins = data.skins
	player = rig.get_node("AnimationPlayer")
	player.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL
	stage.canvas_transform = Transform2D.IDENTITY
	stage.add_child(rig)


func name_of(thing: Object) -> String:
	return thing.get_meta("sinew_name", thing.resource_name if thing is Resource else thing.name)


func play(animation: String, blend := -1.0) -> void:
	for key in player.get_animation_list():
		if name_of(player.get_animation(key)) == animation:
			player.play(key, blend)


func go_to(moment: Dictionary) -> void:
	if moment.animation != null:
		play(moment.animation)
		player.seek(moment.time, true)


func frames(count := 2) -> void:
	for i in count:
		await get_tree().process_frame


## With y up.
func matrix_of(node: Node2D) -> Array:
	var m := node.global_transform
	return [m.x.x, -m.x.y, -m.y.x, m.y.y, m.origin.x, -m.origin.y]


## For each vertex, the index and the weight of its four heaviest bones, which are all that Godot takes.
func _influences_of(mesh: Polygon2D, skeleton: Skeleton2D) -> Array:
	if not _influences.has(mesh):
		var rows := Array(mesh.polygon).map(func(_point): return [])
		for i in mesh.get_bone_count():
			var bone: Bone2D = skeleton.get_node(mesh.get_bone_path(i))
			var weights := mesh.get_bone_weights(i)
			for vertex in weights.size():
				if weights[vertex] > 0:
					rows[vertex].append([weights[vertex], bone.get_index_in_skeleton()])
		for row in rows:
			row.sort()
		_influences[mesh] = rows.map(func(row): return row.slice(maxi(row.size() - 4, 0)))
	return _influences[mesh]


## Skinning is done on the GPU and cannot be read back, so this does it again from what the nodes hold.
func _vertices_of(mesh: Polygon2D, skinning: Array) -> Array:
	var skeleton := mesh.get_node_or_null(mesh.skeleton) as Skeleton2D
	var rows := _influences_of(mesh, skeleton) if skeleton else []
	var points := mesh.global_transform * mesh.polygon
	var pairs := []
	for vertex in points.size():
		var point := points[vertex]
		if skeleton:
			var sum := Vector2.ZERO
			var total := 0.0
			for pull in rows[vertex]:
				sum += skinning[pull[1]] * point * pull[0]
				total += pull[0]
			point = sum / total
		pairs.append_array([snappedf(point.x, 0.001), snappedf(-point.y, 0.001)])
	return pairs


func _drawn_under(node: Node) -> Array:
	if not node.visible:
		return []
	if node is Sprite2D or node is Polygon2D:
		return [node]
	return node.get_children().reduce(func(all, child): return all + _drawn_under(child), [])


## As `gapOf` takes it. The rig must be at the origin.
func pose(moment: Dictionary) -> Dictionary:
	var skeleton: Skeleton2D = rig.get_node("Skeleton2D")
	# Godot does this before it draws.
	for remote in skeleton.find_children("*", "RemoteTransform2D"):
		remote.force_update_transform()
	var bones := {}
	var skinning := []
	for i in skeleton.get_bone_count():
		var bone := skeleton.get_bone(i)
		bones[name_of(bone)] = matrix_of(bone)
		skinning.append(bone.global_transform * bone.get_skeleton_rest().affine_inverse())
	var parts := []
	for slot in rig.get_node("Slots").get_children():
		for part in _drawn_under(slot):
			var tint: Color = slot.modulate
			var vertices = _vertices_of(part, skinning) if part is Polygon2D else null
			parts.append({"slot": name_of(slot), "tint": [tint.r, tint.g, tint.b, tint.a], "vertices": vertices})
	return moment.merged({"bones": bones, "parts": parts})


## A PNG in base 64. The view is shared between the rig and the camera, as it would be in a game.
func picture(canvas: Dictionary, background: String) -> String:
	var view: Array = canvas.view
	stage.size = Vector2i(canvas.width, canvas.height)
	_ground.size = stage.size
	_ground.color = Color(background)
	rig.transform = Transform2D(0.5, Vector2(-2, 2), 0, Vector2(300, -70))
	var whole := Transform2D(Vector2(view[0], view[1]), -Vector2(view[2], view[3]), Vector2(view[4], view[5]))
	stage.canvas_transform = whole * rig.transform.affine_inverse()
	stage.render_target_update_mode = SubViewport.UPDATE_ONCE
	await RenderingServer.frame_post_draw
	rig.transform = Transform2D.IDENTITY
	return Marshalls.raw_to_base64(stage.get_texture().get_image().save_png_to_buffer())


## The names of the parts whose areas physics finds at a point, with y up.
func hits(x: float, y: float) -> Array:
	for i in 3:
		await get_tree().physics_frame
	var query := PhysicsPointQueryParameters2D.new()
	query.position = Vector2(x, -y)
	query.collide_with_areas = true
	return rig.get_world_2d().direct_space_state.intersect_point(query).map(func(hit): return name_of(hit.collider))
