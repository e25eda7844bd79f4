import { createPlayer, createPose, pinBone, setSkins } from 'sinew-studio/runtime'
import { loadRig, RigView } from 'sinew-studio/three'
import { OrthographicCamera, Scene, Timer, Vector3, WebGLRenderer } from 'three'

const { rig, textures } = await loadRig('rig/sample.json')
const pose = createPose(rig)
const player = createPlayer(rig)
const view = new RigView(rig, textures)
player.play('idle')
player.onEvent = ({ name, value }) => (document.querySelector('output').value = `${name} ${value ?? ''}`)

function addButtons(id, names, isOn, choose) {
  const buttons = names.map((name) => Object.assign(document.createElement('button'), { textContent: name }))
  const mark = () => buttons.forEach((button, i) => (button.ariaPressed = isOn(names[i])))
  buttons.forEach((button, i) =>
    button.addEventListener('click', () => {
      choose(names[i])
      mark()
    }),
  )
  document.getElementById(id).append(...buttons)
  mark()
}

const worn = new Set()
addButtons(
  'animations',
  [...rig.animations.keys()],
  (name) => player.layer().animation === name,
  (name) => player.play(name, { fade: 0.25 }),
)
addButtons(
  'skins',
  rig.skinNames,
  (name) => worn.has(name),
  (name) => {
    if (!worn.delete(name)) worn.add(name)
    setSkins(rig, pose, [...worn])
  },
)

const canvas = document.querySelector('canvas')
const renderer = new WebGLRenderer({ canvas, alpha: true, antialias: true })
const scene = new Scene().add(view)
const camera = new OrthographicCamera(-1, 1, 700, -100, -1, 1)

function resize() {
  renderer.setPixelRatio(devicePixelRatio)
  renderer.setSize(innerWidth, innerHeight)
  camera.right = (400 * innerWidth) / innerHeight
  camera.left = -camera.right
  camera.updateProjectionMatrix()
}
addEventListener('resize', resize)
resize()

const hand = Object.assign(pinBone(rig, pose, 'arm-left-target'), { weight: 0 })
let isReaching = false

function aim({ clientX, clientY, buttons }) {
  isReaching = buttons > 0
  if (!isReaching) return
  const point = new Vector3((clientX / innerWidth) * 2 - 1, 1 - (clientY / innerHeight) * 2).unproject(camera)
  hand.x = point.x
  hand.y = point.y
}
for (const type of ['pointerdown', 'pointermove', 'pointerup']) canvas.addEventListener(type, aim)

const timer = new Timer()
renderer.setAnimationLoop((now) => {
  const seconds = Math.max(timer.update(now).getDelta(), 0)
  hand.weight += (Number(isReaching) - hand.weight) * Math.min(seconds * 10, 1)
  player.advance(seconds)
  player.apply(pose)
  view.show(pose)
  renderer.render(scene, camera)
})
