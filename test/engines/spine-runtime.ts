/** Spine's own runtimes, as black boxes: through their public API alone. */
import * as spine from '@esotericsoftware/spine-core'
import * as spine43 from 'spine-core-4.3'

/** What the versions spell differently. */
const VERSIONS = {
  '4.2': {
    api: spine,
    applied: (thing) => thing,
    drawOrder: (skeleton) => skeleton.drawOrder,
    reset: (skeleton) => skeleton.setToSetupPose(),
    resetSlots: (skeleton) => skeleton.setSlotsToSetupPose(),
    playing: (state) => state.getCurrent(0),
    corners: (slot, region, out) => region.computeWorldVertices(slot, out, 0, 2),
    vertices: (_, slot, shape, out) => shape.computeWorldVertices(slot, 0, shape.worldVerticesLength, out, 0, 2),
    texture: ({ region, uvs }) => ({ image: region.name, uvs: [...uvs] }),
  },
  '4.3': {
    api: spine43,
    applied: (thing) => thing.appliedPose,
    drawOrder: (skeleton) => skeleton.drawOrder.appliedPose,
    reset: (skeleton) => skeleton.setupPose(),
    resetSlots: (skeleton) => skeleton.setupPoseSlots(),
    playing: (state) => state.getTrack(0),
    corners: (slot, region, out) => region.computeWorldVertices(slot, region.getOffsets(slot.appliedPose), out, 0, 2),
    vertices: (skeleton, slot, shape, out) =>
      shape.computeWorldVertices(skeleton, slot, 0, shape.worldVerticesLength, out, 0, 2),
    texture: ({ sequence }) => ({ image: sequence.regions[0].name, uvs: [...sequence.getUVs(0)] }),
  },
}

export const SPINE_VERSIONS = Object.keys(VERSIONS)

export function loadSpine(json, atlasText, version = '4.2') {
  const { api, applied, drawOrder, reset, resetSlots, playing, ...read } = VERSIONS[version]
  const atlas = new api.TextureAtlas(atlasText)
  for (const page of atlas.pages) {
    page.setTexture({ getImage: () => ({ width: page.width, height: page.height }), setFilters() {}, setWraps() {} })
  }
  const data = new api.SkeletonJson(new api.AtlasAttachmentLoader(atlas)).readSkeletonData(structuredClone(json))
  const skeleton = new api.Skeleton(data)
  const state = new api.AnimationState(new api.AnimationStateData(data))
  const events = []
  state.addListener({ event: (_, event) => events.push(event) })

  function partOf(slot) {
    const { attachment, color } = applied(slot)
    const vertices = []
    if (attachment instanceof api.RegionAttachment) read.corners(slot, attachment, vertices)
    else if (attachment instanceof api.MeshAttachment) read.vertices(skeleton, slot, attachment, vertices)
    else return []
    return { slot: slot.data.name, vertices, tint: [color.r, color.g, color.b, color.a], ...read.texture(attachment) }
  }

  function shapeOf(slot) {
    const { attachment } = applied(slot)
    const vertices = []
    if (attachment instanceof api.BoundingBoxAttachment) read.vertices(skeleton, slot, attachment, vertices)
    else if (attachment instanceof api.PointAttachment) {
      const { x, y } = attachment.computeWorldPosition(applied(slot.bone), new api.Vector2())
      vertices.push(x, y)
    } else return []
    return { slot: slot.data.name, vertices }
  }

  function matrixOf(bone) {
    const { a, b, c, d, worldX, worldY } = applied(bone)
    return [a, c, b, d, worldX, worldY]
  }

  function wear(names) {
    const skin = new api.Skin('worn')
    for (const name of names) skin.addSkin(data.findSkin(name))
    skeleton.setSkin(skin)
    resetSlots(skeleton)
  }

  const update = () => skeleton.updateWorldTransform(api.Physics.none)

  /** As a game plays it: nothing is reset between animations, but what the runtime resets itself. */
  function poseAt(animation = null, time = 0) {
    if (animation === null) {
      state.clearTracks()
      reset(skeleton)
    } else {
      const entry =
        playing(state)?.animation.name === animation ? playing(state) : state.setAnimation(0, animation, false)
      entry.trackTime = time
      state.update(0)
      state.apply(skeleton)
    }
    update()
    return {
      animation,
      time,
      bones: Object.fromEntries(skeleton.bones.map((bone) => [bone.data.name, matrixOf(bone)])),
      parts: drawOrder(skeleton).flatMap(partOf),
      shapes: drawOrder(skeleton).flatMap(shapeOf),
    }
  }
  return { data, skeleton, events, applied, wear, update, poseAt }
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
