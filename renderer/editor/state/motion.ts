/** What shows motion on the stage: onion skins and motion paths. */
import { remove } from '../../../shared/edit/remove'
import type { Point } from '../../../shared/math/point'
import { chainOn } from '../../../shared/model/constraints/ik'
import { springsOf } from '../../../shared/model/constraints/spring'
import { find } from '../../../shared/model/query'
import { nearestFrame, TIME_EPSILON, timeOfFrame, timeShowing } from '../../../shared/model/time'
import { ownerOf, thingOf } from '../../../shared/model/tracks'
import type { Animation, Id, Project } from '../../../shared/model/types'
import { indexIn } from '../../../shared/pose/channels'
import { evaluate } from '../../../shared/pose/evaluate'
import { createPose } from '../../../shared/pose/pose'
import { rigOf, type Moment, type Posed, type ShownPart } from '../../../shared/pose/posed'
import type { Mode, Playback } from './playback.svelte'
import type { PreferenceStore } from './preferences.svelte'
import type { Preview } from './preview.svelte'
import type { Selection } from './selection.svelte'
import type { View } from './view.svelte'

/** Longer animations have their paths drawn for their first frames only. */
const PATH_FRAMES = 1200
const PATHS = 12

/** What this module reads. */
interface Sources {
  readonly project: Project
  readonly mode: Mode
  readonly view: View
  readonly preview: Preview
  readonly playback: Playback
  readonly preferences: PreferenceStore
  readonly selection: Selection
}

/** The frames that show a key of these things or of their IK targets; if they have none, of anything. In order. */
export function keyFrames(project: Project, animation: Animation, things: readonly Id[], orAny = true): number[] {
  const owners = new Set<Id | null | undefined>(things.flatMap((id) => [id, chainOn(project, id)?.target]))
  const own = animation.tracks.filter((track) => owners.has(thingOf(project, track)))
  const frames = new Set<number>()
  for (const track of own.length > 0 || !orAny ? own : animation.tracks) {
    for (const { time } of track.keys) {
      const shown = timeShowing(animation, ownerOf(track), time)
      if (shown <= animation.duration + TIME_EPSILON) frames.add(nearestFrame(animation, shown * animation.fps))
    }
  }
  return [...frames].sort((a, b) => a - b)
}

/** The frames of the onion skins on one side, nearest first. In a loop they wrap round, but never back to the playhead. */
export function onionFrames({ playback, preferences, project, selection }: Sources, way: 1 | -1): number[] {
  const { animation, frame, lastFrame } = playback
  const { onionsBy, onionStep, onionsBefore, onionsAfter } = preferences.values
  if (!animation || lastFrame === 0) return []
  const count = way < 0 ? onionsBefore : onionsAfter
  const laps = animation.loop ? [0, way * lastFrame] : [0]
  const keyed = (): number[] =>
    keyFrames(project, animation, selection.ids).flatMap((key) => laps.map((lap) => (key + lap - frame) * way))
  const gap = Math.round(onionStep) < lastFrame ? Math.round(onionStep) : 1
  const steps = onionsBy === 'keys' ? keyed() : Array.from({ length: count }, (_, i) => (i + 1) * gap)
  return [...new Set(steps)]
    .filter((step) => step > 0 && (!animation.loop || step < lastFrame))
    .sort((a, b) => a - b)
    .map((step) => frame + step * way)
    .map((at) => (animation.loop && (at < 0 || at > lastFrame) ? at - way * lastFrame : at))
    .filter((at) => at >= 0 && at <= lastFrame)
    .slice(0, count)
}

export interface Ghost {
  readonly art: readonly ShownPart[]
  readonly isBefore: boolean
  readonly opacity: number
}

/** The farthest first. There are none while it plays. */
export function ghostsOf(editor: Sources, posedAt: (moment: Moment | null) => Posed): Ghost[] {
  const { playback, view, preview, mode, preferences } = editor
  if (mode !== 'animate' || !preferences.values.onionSkins || playback.playing || preview.isOn) return []
  const { animation } = playback
  return ([-1, 1] as const)
    .flatMap((way) =>
      onionFrames(editor, way).map((frame, i, { length }) => {
        const moment = animation ? { animation: animation.id, time: timeOfFrame(frame, animation.fps) } : null
        const art = posedAt(moment).shownParts()
        const opacity = 0.42 * (1 - i / (length + 0.5))
        return {
          art: art.filter(({ slot }) => !view.hidden.has(slot) && !view.faded.has(slot)),
          isBefore: way < 0,
          opacity,
        }
      }),
    )
    .sort((a, b) => a.opacity - b.opacity)
}

export interface MotionPath {
  /** In the world, one for each frame. */
  readonly points: readonly Point[]
  readonly keyed: ReadonlySet<number>
}

/** Those of the selected bones' tips. A slot stands for its bone. */
export function motionPathsOf(
  { mode, preferences, playback, project, selection }: Sources,
  showSprings: boolean,
): MotionPath[] {
  const { animation, lastFrame } = playback
  if (mode !== 'animate' || !preferences.values.motionPaths || !animation) return []
  const ids = new Set(selection.ids.map((id) => find(project.slots, id)?.bone ?? id))
  const bones = [...ids].flatMap((id) => find(project.bones, id) ?? []).slice(-PATHS)
  const muted = showSprings ? [] : springsOf(project).map(({ id }) => id)
  const rig = rigOf(remove(project, muted))
  const pose = createPose(rig)
  const paths = bones.map(({ id }) => ({
    points: [] as Point[],
    keyed: new Set(keyFrames(project, animation, [id], false)),
  }))
  for (let frame = 0; bones.length > 0 && frame <= Math.min(lastFrame, PATH_FRAMES); frame++) {
    evaluate(rig, pose, animation.name, timeOfFrame(frame, animation.fps))
    bones.forEach(({ id, length }, i) => {
      const [a, b, , , x, y] = pose.world.subarray(indexIn(rig.boneIndex, id) * 6)
      paths[i].points.push({ x: x + a * length, y: y + b * length })
    })
  }
  return paths
}
