import type { Editor } from './editor.svelte'

/** Has an editor of the same work, opened in another folder, go on where the artist was. */
export function carryOver(from: Editor, to: Editor): void {
  const { animationId, frame } = from.playback
  if (animationId !== undefined) to.chooseAnimation(animationId)
  to.setMode(from.mode)
  to.playback.seek(frame)
  to.view.wear(from.view.skins)
  to.select(from.selection)
  to.camera.flipped = from.camera.flipped
  to.camera.zoomTo(from.camera.zoom)
  to.camera.lookAt(from.camera.centre)
}
