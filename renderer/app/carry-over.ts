import type { Needs } from '../editor/context'

type Context = Needs<'mode' | 'selection' | 'playback' | 'view' | 'camera'>

/** Copies the mode, playhead, skins, selection and camera to an editor of the same project in another folder. */
export function carryOver(from: Context, to: Context): void {
  const { animationId, frame } = from.playback
  if (animationId !== undefined) to.playback.chooseAnimation(animationId)
  to.playback.setMode(from.mode)
  to.playback.seek(frame)
  to.view.wear(from.view.skins)
  to.selection.set(from.selection.ids)
  to.camera.flipped = from.camera.flipped
  to.camera.zoomTo(from.camera.zoom)
  to.camera.lookAt(from.camera.centre)
}
