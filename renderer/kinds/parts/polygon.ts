import { distanceToSegment } from '../../../shared/math/point'
import { isInside } from '../../../shared/math/polygon'
import { icons } from '../../ui/icons'
import { SLACK } from '../bones'
import { worldInSlot, type ShapeLook } from './kind'

export const POLYGON_LOOK: ShapeLook = {
  title: 'Hit polygon',
  icon: icons.polygon,
  scales: true,
  hasCorners: true,
  help: 'Drag a corner to move it, or the middle of an edge to add one. Alt-click deletes a corner.',
  world: worldInSlot,
  framed: (corners) => corners,
  draw(pen, corners, colour, isLit) {
    const ink = isLit ? { fillAlpha: 0.16 } : { fillAlpha: 0, alpha: 0.6, dashed: true }
    pen.polygon(corners, { fill: colour, stroke: colour, ...ink })
  },
  /** Only its outline counts, so that the art inside it can be picked. */
  isHit: (corners, screen) =>
    corners.some((corner, i) => distanceToSegment(screen, corner, corners[(i + 1) % corners.length]) <= SLACK),
  holds: isInside,
}
