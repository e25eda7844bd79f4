import { add, distance, multiply, subtract, unit, type Point } from '../../../shared/math/point'
import { icons } from '../../ui/icons'
import { SLACK } from '../bones'
import { worldInSlot, type ShapeLook } from './kind'

/** In screen pixels. */
const RADIUS = 6

const isHit = ([place]: readonly Point[], screen: Point): boolean => distance(place, screen) <= RADIUS + SLACK

/** Its first vertex is its place, and the second gives its direction. */
export const POINT_LOOK: ShapeLook = {
  title: 'Point',
  icon: icons.point,
  scales: false,
  hasCorners: false,
  help: null,
  world: worldInSlot,
  framed: ([place]) => [place],
  draw(pen, [place, towards], colour, isLit) {
    const { x, y } = unit(subtract(towards, place))
    const corner = (ahead: number, aside: number): Point =>
      add(place, multiply({ x: x * ahead - y * aside, y: y * ahead + x * aside }, RADIUS))
    const ink = { fill: colour, fillAlpha: 0.6, stroke: colour, alpha: isLit ? 1 : 0.85 }
    pen.polygon([corner(2.2, 0), corner(0, 0.9), corner(-0.9, 0), corner(0, -0.9)], ink)
  },
  isHit,
  holds: isHit,
}
