import { boundsOf, type Bounds, type Point } from '../../shared/math/point'
import { paintedCorners } from '../../shared/pose/outline'
import type { Editor } from './editor.svelte'

/** Room for a character to be built in. */
const EMPTY_STAGE: Bounds = { minX: -300, minY: -40, maxX: 300, maxY: 560 }

function rigPoints({ posed, project }: Editor): Point[] {
  const art = posed.shownParts().flatMap((shown) => paintedCorners(project, shown))
  return [...art, ...project.bones.flatMap(({ id }) => [posed.joint(id), posed.tip(id)])]
}

export function fitAll(editor: Editor): void {
  const bounds = boundsOf(rigPoints(editor))
  const isEmpty = !bounds || Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY) < 1
  if (isEmpty) editor.camera.fit(EMPTY_STAGE, 1)
  else editor.camera.fit(bounds, 12)
}
