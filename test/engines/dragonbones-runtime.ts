/** Cocos' DragonBones runtime with nothing to draw on. It keeps its own setting, in which y points up. */
import {
  Armature,
  BaseFactory,
  BaseObject,
  DragonBones,
  Slot,
  TextureAtlasData,
  TextureData,
} from '@cocos/dragonbones-js'
import { bonesOf, stepperOf } from './dragonbones-pose'

/** The runtime pools objects by the text of their class. */
class Region extends TextureData {
  static toString = () => '[class Region]'
}

class Page extends TextureAtlasData {
  static toString = () => '[class Page]'
  createTexture() {
    return BaseObject.borrowObject(Region)
  }
}

const placed = ({ a, b, c, d, tx, ty }, x, y) => [a * x + c * y + tx, b * x + d * y + ty]

class BareSlot extends Slot {
  static toString = () => '[class BareSlot]'

  /** As an engine's slot does it, and only when the runtime asks. With weights the result is in the world. */
  _updateMesh() {
    const { verticesData, vertices: offsets, bones } = this._deformVertices
    const { data, offset, weight } = verticesData
    const [ints, floats] = [data.intArray, data.floatArray]
    const count = ints[offset]
    if (!weight) {
      const start = ints[offset + 2] & 0xffff
      this.mesh = offsets.map((moved, i) => floats[start + i] + moved)
      return
    }
    this.mesh = new Array(count * 2).fill(0)
    let [int, float, moved] = [weight.offset + 2 + bones.length, ints[weight.offset + 1] & 0xffff, 0]
    for (let vertex = 0; vertex < count; vertex++) {
      for (let left = ints[int++]; left > 0; left--, float += 3, moved += 2) {
        const { globalTransformMatrix } = bones[ints[int++]]
        const [x, y] = placed(
          globalTransformMatrix,
          floats[float + 1] + offsets[moved],
          floats[float + 2] + offsets[moved + 1],
        )
        this.mesh[vertex * 2] += x * floats[float]
        this.mesh[vertex * 2 + 1] += y * floats[float]
      }
    }
  }
}
const DISPLAY_HOOKS =
  'initDisplay disposeDisplay onUpdateDisplay addDisplay replaceDisplay removeDisplay updateZOrder updateVisible updateBlendMode updateColor updateFrame updateTransform identityTransform'
for (const hook of DISPLAY_HOOKS.split(' ')) BareSlot.prototype[`_${hook}`] = () => {}

/** Made once, as it prints a greeting. It holds events until the next step. */
const dispatcher = new DragonBones({})

class Factory extends BaseFactory {
  events = []
  listener = {
    ...{ dbInit() {}, dbClear() {}, dbUpdate() {} },
    hasDBEventListener: (type) => type === 'frameEvent',
    dispatchDBEvent: (_, { name, time, data }) =>
      this.events.push({ name, time, values: data ? [...data.floats, ...data.strings] : [] }),
  }
  _dragonBones = dispatcher

  _isSupportMesh() {
    return true
  }
  _buildTextureAtlasData(page) {
    return page ?? BaseObject.borrowObject(Page)
  }
  _buildArmature({ armature: data }) {
    const armature = BaseObject.borrowObject(Armature)
    armature.init(data, this.listener, {}, this._dragonBones)
    return armature
  }
  _buildSlot(_, data, armature) {
    const slot = BaseObject.borrowObject(BareSlot)
    slot.init(data, armature, {}, {})
    return slot
  }
}

function verticesOf(slot) {
  const matrix = slot.globalTransformMatrix
  if (slot.display === slot.meshDisplay) {
    if (slot._deformVertices.verticesData.weight) return slot.mesh
    return slot.mesh.flatMap((x, i) => (i % 2 === 0 ? placed(matrix, x, slot.mesh[i + 1]) : []))
  }
  // With y up, the pivot is measured from the region's lower left corner.
  const { width, height } = slot._textureData.region
  const corners = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ]
  return corners.flatMap(([x, y]) => placed(matrix, x - slot._pivotX, slot._pivotY - y))
}

function partOf(slot) {
  if (!slot.display) return []
  const { redMultiplier, greenMultiplier, blueMultiplier, alphaMultiplier } = slot._colorTransform
  const tint = [redMultiplier, greenMultiplier, blueMultiplier, alphaMultiplier]
  return { slot: slot.name, vertices: verticesOf(slot), tint, image: slot._textureData.name }
}

/** `files` has the bytes of an export by name. */
export function loadDragonBones(files, skin = '') {
  const read = (ending) =>
    [...files].filter(([name]) => ending.test(name)).map(([, bytes]) => JSON.parse(new TextDecoder().decode(bytes)))
  const factory = new Factory()
  const [json] = read(/_ske\.json$/)
  factory.parseDragonBonesData(json)
  for (const atlas of read(/_tex(_\d+)?\.json$/)) factory.parseTextureAtlasData(atlas, null)
  const armature = factory.buildArmature(json.armature[0].name, json.name, skin)

  function advance(seconds) {
    armature.advanceTime(seconds)
    dispatcher.advanceTime(0)
  }
  const step = stepperOf(armature, advance)

  /** Without an animation, the pose as it is, which at first is the rest pose. */
  function poseAt(animation = null, time = 0) {
    if (animation !== null) step(animation, time)
    return { animation, time, bones: bonesOf(armature, 1), parts: armature.getSlots().flatMap(partOf) }
  }
  return { json, factory, armature, events: factory.events, advance, poseAt }
}
