import { loadDragonBones } from './dragonbones-runtime'

/** Skins a slot's mesh into an array that it keeps, as an engine's own slot does. */
function updateMesh() {
  const { verticesData, vertices: offsets, bones } = this._deformVertices
  const { data, offset, weight } = verticesData
  const { intArray: ints, floatArray: floats } = data
  const count = ints[offset]
  const out = (this.skinned ??= new Float32Array(4096))
  if (!weight) {
    const start = ints[offset + 2] & 0xffff
    for (let i = 0; i < offsets.length; i++) out[i] = floats[start + i] + offsets[i]
    return
  }
  let int = weight.offset + 2 + bones.length
  let float = ints[weight.offset + 1] & 0xffff
  for (let vertex = 0, moved = 0; vertex < count; vertex++) {
    let x = 0
    let y = 0
    for (let left = ints[int++]; left > 0; left--, float += 3, moved += 2) {
      const m = bones[ints[int++]].globalTransformMatrix
      const u = floats[float + 1] + offsets[moved]
      const v = floats[float + 2] + offsets[moved + 1]
      x += (m.a * u + m.c * v + m.tx) * floats[float]
      y += (m.b * u + m.d * v + m.ty) * floats[float]
    }
    out[vertex * 2] = x
    out[vertex * 2 + 1] = y
  }
}

/** The least that a game does for a pose. The corners of sprites are left to the engine, so they are not counted. */
export function dragonBonesPoser(files) {
  const { armature } = loadDragonBones(files)
  for (const slot of armature.getSlots()) slot._updateMesh = updateMesh
  let playing
  let state
  return (name, time) => {
    if (name !== playing) state = armature.animation.play(name, 0)
    playing = name
    armature.advanceTime((time - state.currentTime + state.totalTime) % state.totalTime)
  }
}
