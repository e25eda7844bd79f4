import { add, lerp, multiply, subtract, unit, type Point } from '../../shared/math/point'
import { gizmoOf, RING_RADIUS, type Handle } from '../tools/transform/gizmo'
import type { Scene } from './scene'

function arrowHead(at: Point, along: Point, size: number): Point[] {
  const across = { x: -along.y, y: along.x }
  const corner = (ahead: number, aside: number): Point =>
    add(at, add(multiply(along, ahead * size), multiply(across, aside * size)))
  return [corner(1.2, 0), corner(-0.8, 0.8), corner(-0.8, -0.8)]
}

function drawHandle({ pen, palette }: Scene, { look, at, ink, from }: Handle, isHot: boolean): void {
  const colour = palette[ink]
  const grown = isHot ? 1.35 : 1
  const knob = { fill: isHot ? colour : palette.bone, stroke: colour, width: 1.25 }
  if (from)
    pen.line([lerp(from, at, 0.15), at], {
      stroke: colour,
      width: look === 'arrow' ? 1.5 : 1,
      alpha: look === 'arrow' ? 0.9 : 0.5,
    })
  if (look === 'ring') pen.circle(at, RING_RADIUS, { stroke: colour, width: isHot ? 3.5 : 2 })
  else if (look === 'square') pen.square(at, 7 * grown, ink === 'accent' ? knob : { fill: colour, stroke: colour })
  else if (look === 'dot') pen.circle(at, 3.5 * grown, knob)
  else if (look === 'faint') pen.circle(at, 2.5 * grown, { fill: colour, stroke: colour, alpha: isHot ? 1 : 0.6 })
  else if (from) pen.polygon(arrowHead(at, unit(subtract(at, from)), 5.5 * grown), { fill: colour, stroke: colour })
}

/** During a drag, only the ring and the dots are drawn. */
export function drawGizmo(scene: Scene): void {
  const { editor, pen, palette } = scene
  const { fans, handles } = gizmoOf(editor)
  const { feedback, isDragging } = editor.tools
  for (const fan of fans) pen.polygon(fan, { fill: palette.ik, fillAlpha: 0.22, stroke: palette.ik, alpha: 0.9 })
  for (const handle of handles.toReversed()) {
    if (!isDragging || handle.look === 'ring' || handle.look === 'dot')
      drawHandle(scene, handle, handle.name === feedback.handle)
  }
}
