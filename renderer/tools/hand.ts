import { subtract } from '../../shared/math/point'
import { icons } from '../ui/icons'
import type { Tool } from './common/tool'

export const handTool: Tool = {
  id: 'hand',
  name: 'Hand',
  icon: icons.hand,
  key: 'H',
  modes: ['rig', 'animate'],
  hint: () =>
    'Drag to pan. With any tool, hold Space or use the middle button or two fingers. The wheel and a pinch zoom.',
  hover: () => ({ cursor: 'grab' }),
  press({ camera }, start) {
    const { centre } = camera
    return {
      drag({ screen }) {
        camera.pan(subtract(screen, start.screen), centre)
        return { cursor: 'grabbing' }
      },
      cancel: () => camera.lookAt(centre),
    }
  },
}
