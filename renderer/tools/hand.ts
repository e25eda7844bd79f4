import { icons } from '../ui/icons'
import type { Tool } from './tool'

export const handTool: Tool = {
  id: 'hand',
  name: 'Hand',
  icon: icons.hand,
  key: 'H',
  modes: ['rig', 'animate'],
  hint: () => 'Drag to pan. With any tool, hold Space or use the middle button. The wheel zooms.',
  hover: () => ({ cursor: 'grab' }),
  press({ camera }, start) {
    const { centre, zoom } = camera
    return {
      drag({ screen }) {
        camera.lookAt({
          x: centre.x - (screen.x - start.screen.x) / zoom,
          y: centre.y + (screen.y - start.screen.y) / zoom,
        })
        return { cursor: 'grabbing' }
      },
      cancel: () => camera.lookAt(centre),
    }
  },
}
