import { createPose, evaluate, setSkins } from 'sinew-studio/runtime'
import { loadRig, RigView } from 'sinew-studio/three'
import { OrthographicCamera, Scene, WebGLRenderer } from 'three'

const renderer = new WebGLRenderer({ canvas: document.querySelector('canvas'), antialias: true })

/** Returns the number of draw calls. */
window.draw = async ({ file, skins, animation, time, canvas: { width, height, view }, background }) => {
  const { rig, textures } = await loadRig(encodeURIComponent(file))
  const pose = createPose(rig)
  const shown = new RigView(rig, textures)
  setSkins(rig, pose, skins)
  evaluate(rig, pose, animation, time)
  shown.show(pose)
  const [scale, , , , x, y] = view
  renderer.setSize(width, height)
  renderer.setClearColor(background)
  renderer.render(
    new Scene().add(shown),
    new OrthographicCamera(-x / scale, (width - x) / scale, y / scale, (y - height) / scale, -1, 1),
  )
  for (const thing of [shown, ...textures]) thing.dispose()
  return renderer.info.render.calls
}
