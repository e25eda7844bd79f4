import type { Sprite } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import { icons } from '../../ui/icons'
import { worldInSlot, type ArtLook } from './kind'

export const SPRITE_LOOK: ArtLook<Sprite> = {
  title: 'Image',
  icon: icons.image,
  scales: true,
  hasCorners: false,
  help: null,
  world: worldInSlot,
  outline: (_, shown, project) => [paintedCorners(project, shown)],
}
