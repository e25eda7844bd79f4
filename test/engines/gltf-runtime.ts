/** An export in Three's own loader and mixer, without its images. */
import { validateBytes } from 'gltf-validator'
import { AnimationMixer, Color, LoopOnce, SRGBColorSpace, Texture, Vector3, Vector4 } from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'

/** The validator's errors and warnings. */
export async function faultsIn(bytes) {
  const { issues } = await validateBytes(bytes, { maxIssues: 0 })
  return issues.messages.filter(({ severity }) => severity <= 1)
}

/** As the vertex shader works it out, in sRGB. */
function tintAt({ geometry: { attributes, morphAttributes }, morphTargetInfluences }, vertex) {
  if (!attributes.color) return [1, 1, 1, 1]
  const read = (attribute) => new Vector4().fromBufferAttribute(attribute, vertex)
  const sum = read(attributes.color)
  morphAttributes.color?.forEach((target, i) => sum.addScaledVector(read(target), morphTargetInfluences[i]))
  const { r, g, b } = new Color(sum.x, sum.y, sum.z).getRGB({}, SRGBColorSpace)
  return [r, g, b, sum.w]
}

/** Those that have not shrunk to a point. The second half of a part's vertices is its back. */
function partsOf(mesh) {
  return mesh.userData.parts.flatMap(({ slot, part, first, count }) => {
    const at = (vertex) => mesh.getVertexPosition(first + vertex, new Vector3())
    const start = at(0)
    if ([1, 2, count / 2 - 1].every((vertex) => at(vertex).distanceTo(start) < 1e-6)) return []
    const points = Array.from({ length: count / 2 }, (_, vertex) => at(vertex))
    return { slot, part, z: start.z, vertices: points.flatMap(({ x, y }) => [x, y]), tint: tintAt(mesh, first) }
  })
}

export async function loadGltf(bytes) {
  const loader = new GLTFLoader().register(() => ({ name: 'no images', loadTexture: async () => new Texture() }))
  const { scene, animations, parser } = await loader.parseAsync(bytes.slice().buffer, '')
  const mixer = new AnimationMixer(scene)
  // Three tidies `name` for its track paths, and keeps the real one beside it.
  const nodes = new Map()
  scene.traverse((node) => nodes.set(node.userData.name, node))

  function poseAt(animation = null, time = 0) {
    if (animation !== null) {
      const action = mixer.stopAllAction().clipAction(animations.find(({ name }) => name === animation))
      action.setLoop(LoopOnce).play().clampWhenFinished = true
      mixer.update(time)
    }
    scene.updateMatrixWorld(true)
    const matrixOf = ({ matrixWorld: { elements } }) => [0, 1, 4, 5, 12, 13].map((i) => elements[i])
    const parts = [...nodes.values()].filter(({ isSkinnedMesh }) => isSkinnedMesh).flatMap(partsOf)
    return {
      animation,
      time,
      bones: Object.fromEntries([...nodes].map(([name, node]) => [name, matrixOf(node)])),
      parts: parts.sort((a, b) => a.z - b.z),
    }
  }
  return { json: parser.json, nodes, animations, poseAt }
}
