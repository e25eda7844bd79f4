/** Spine's own runtime, as a black box: through its documented API alone. */
import * as spine from '@esotericsoftware/spine-core'

function partOf(slot) {
  const attachment = slot.getAttachment()
  const vertices = []
  if (attachment instanceof spine.RegionAttachment) attachment.computeWorldVertices(slot, vertices, 0, 2)
  else if (attachment instanceof spine.MeshAttachment) {
    attachment.computeWorldVertices(slot, 0, attachment.worldVerticesLength, vertices, 0, 2)
  } else return []
  const { r, g, b, a } = slot.color
  return { slot: slot.data.name, vertices, tint: [r, g, b, a], image: attachment.region.name, uvs: [...attachment.uvs] }
}

function shapeOf(slot) {
  const attachment = slot.getAttachment()
  const vertices = []
  if (attachment instanceof spine.BoundingBoxAttachment) {
    attachment.computeWorldVertices(slot, 0, attachment.worldVerticesLength, vertices, 0, 2)
  } else if (attachment instanceof spine.PointAttachment) {
    const { x, y } = attachment.computeWorldPosition(slot.bone, new spine.Vector2())
    vertices.push(x, y)
  } else return []
  return { slot: slot.data.name, vertices }
}

export function loadSpine(json, atlasText) {
  const atlas = new spine.TextureAtlas(atlasText)
  for (const page of atlas.pages) {
    page.setTexture({ getImage: () => ({ width: page.width, height: page.height }), setFilters() {}, setWraps() {} })
  }
  const data = new spine.SkeletonJson(new spine.AtlasAttachmentLoader(atlas)).readSkeletonData(structuredClone(json))
  const skeleton = new spine.Skeleton(data)
  const state = new spine.AnimationState(new spine.AnimationStateData(data))
  const events = []
  state.addListener({ event: (_, event) => events.push(event) })

  function wear(names) {
    const skin = new spine.Skin('worn')
    for (const name of names) skin.addSkin(data.findSkin(name))
    skeleton.setSkin(skin)
    skeleton.setSlotsToSetupPose()
  }

  const update = () => skeleton.updateWorldTransform(spine.Physics.none)

  /** As a game plays it: nothing is reset between animations, but what the runtime resets itself. */
  function poseAt(animation = null, time = 0) {
    if (animation === null) {
      state.clearTracks()
      skeleton.setToSetupPose()
    } else {
      const entry =
        state.getCurrent(0)?.animation.name === animation
          ? state.getCurrent(0)
          : state.setAnimation(0, animation, false)
      entry.trackTime = time
      state.update(0)
      state.apply(skeleton)
    }
    update()
    return {
      animation,
      time,
      bones: Object.fromEntries(
        skeleton.bones.map((bone) => [bone.data.name, [bone.a, bone.c, bone.b, bone.d, bone.worldX, bone.worldY]]),
      ),
      parts: skeleton.drawOrder.flatMap(partOf),
      shapes: skeleton.drawOrder.flatMap(shapeOf),
    }
  }
  return { data, skeleton, events, wear, update, poseAt }
}

/**
 * It applies one animation, updates the bones, and gets the vertices of what shows. With `afresh` it starts from the setup
 * pose, as `evaluate` does; without, it goes on from the last pose, which is the least that a game can do.
 */
export function spinePoser(json, atlasText, skins, afresh) {
  const { data, skeleton, wear, update } = loadSpine(json, atlasText)
  const animations = new Map(data.animations.map((animation) => [animation.name, animation]))
  const vertices = new Float32Array(4096)
  let playing
  wear(skins)
  return (name, time) => {
    if (afresh || name !== playing) skeleton.setToSetupPose()
    playing = name
    animations.get(name).apply(skeleton, time, time, false, null, 1, spine.MixBlend.setup, spine.MixDirection.mixIn)
    update()
    for (const slot of skeleton.drawOrder) {
      const attachment = slot.getAttachment()
      if (attachment instanceof spine.RegionAttachment) attachment.computeWorldVertices(slot, vertices, 0, 2)
      else if (attachment instanceof spine.MeshAttachment)
        attachment.computeWorldVertices(slot, 0, attachment.worldVerticesLength, vertices, 0, 2)
    }
  }
}
