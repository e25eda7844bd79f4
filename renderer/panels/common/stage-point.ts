import type { Point } from '../../../shared/math/point'

type ClientPoint = Pick<MouseEvent, 'clientX' | 'clientY'>

export function pointIn(element: Element, { clientX, clientY }: ClientPoint): Point {
  const { left, top } = element.getBoundingClientRect()
  return { x: clientX - left, y: clientY - top }
}

/** Where the pointer is in the viewport, if it is over it. */
export function stagePointAt(at: ClientPoint): Point | undefined {
  const stage = document.elementFromPoint(at.clientX, at.clientY)?.closest('[data-view]')
  return stage ? pointIn(stage, at) : undefined
}
