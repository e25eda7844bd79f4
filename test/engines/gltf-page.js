import { AnimationMixer, LoopOnce, OrthographicCamera, Scene, WebGLRenderer } from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'

const renderer = new WebGLRenderer({ canvas: document.querySelector('canvas'), antialias: true })
const loading = new GLTFLoader()
  .loadAsync('rig.glb')
  .then((gltf) => ({ gltf, scene: new Scene().add(gltf.scene), mixer: new AnimationMixer(gltf.scene) }))

/** Gives a PNG, in base 64. With `turn`, the rig is turned by that many radians about y, and widened to look the same. */
window.draw = async ({ animation, time, canvas: { width, height, view }, background, turn }) => {
  const { gltf, scene, mixer } = await loading
  mixer.stopAllAction()
  if (animation !== null) {
    const action = mixer.clipAction(gltf.animations.find(({ name }) => name === animation)).setLoop(LoopOnce)
    action.clampWhenFinished = true
    action.play()
    mixer.update(time)
  }
  gltf.scene.rotation.y = turn
  gltf.scene.scale.x = 1 / Math.cos(turn)
  const [scale, , , , x, y] = view
  renderer.setSize(width, height)
  renderer.setClearColor(background)
  renderer.render(
    scene,
    new OrthographicCamera(-x / scale, (width - x) / scale, y / scale, (y - height) / scale, -5000, 5000),
  )
  return renderer.domElement.toDataURL().split(',')[1]
}
