/** Random animations with every kind of track, and the pose of a frame as playback gives it. */
import fc from 'fast-check'
import { keysWhere } from '../../shared/edit/keys/key-set'
import { changeTracks, trackId } from '../../shared/edit/keys/tracks'
import { timeOfFrame } from '../../shared/model/time'
import { Posed } from '../../shared/pose/posed'
import { arm, field, STRIP, WEIGHTED } from '../shared/edit/bending'
import { openEditor } from './driver'

export const FPS = 30
export const END = 30
export const timeOf = (frame) => timeOfFrame(frame, FPS)

const whole = (min, max) => fc.noBias(fc.integer({ min, max }))
const curve = fc.constantFrom('linear', 'linear', 'stepped', [0.42, 0, 0.58, 0], [0.2, 0.4, 0.7, -0.3])
const numberKey = (value) => fc.record({ value, curve, tangent: fc.constantFrom('broken', 'broken', 'auto', 'joined') })

/** The keys of each track that an animation may have, but for their times. */
const KEYS = {
  'x,upper L': numberKey(whole(-40, 40)),
  'rotation,upper L': numberKey(whole(-170, 170)),
  'rotation,lower L': numberKey(whole(-80, 80)),
  'scaleY,lower L': numberKey(whole(5, 15).map((value) => value / 10)),
  'alpha,eyes': numberKey(whole(4, 6).map((value) => value / 10)),
  'bend,reach': numberKey(fc.constantFrom(1, -1)),
  'part,eyes': fc.record({ value: fc.constantFrom('open', 'half', 'shut', null) }),
  'order,slots': fc.record({ value: fc.constantFrom([], [{ slot: 'eyes', after: null }]) }),
  'deform,art': fc.record({ value: whole(-9, 9).map((lift) => field(STRIP, (x) => [0, (lift * x) / 100])), curve }),
  'event,step': fc.record({ value: whole(0, 99) }),
}

function trackOf(name, closed) {
  const [property, target] = name.split(',')
  const frames = fc.uniqueArray(whole(0, END), { minLength: 1, maxLength: 5 })
  return fc.tuple(frames, fc.array(KEYS[name], { minLength: 7, maxLength: 7 })).map(([some, keys]) => {
    const all = [...new Set(closed ? [0, 13, END, ...some] : some)].sort((a, b) => a - b)
    const keyOn = (frame, i) => ({ ...keys[closed && frame === END ? 0 : i], time: timeOf(frame) })
    return { target, property, keys: all.map(keyOn) }
  })
}

/** An arm with a mesh, eyes with three images, and a leg with IK. The animation `a` has these tracks, and `b` none. */
export function rigWith(tracks, fields = {}) {
  const project = arm(WEIGHTED, {
    tracks,
    bones: [
      { id: 'thigh', parent: 'root', length: 50, rotation: -80 },
      { id: 'shin', parent: 'thigh', x: 50, length: 50, rotation: -20 },
      { id: 'goal', parent: 'root', y: -80 },
    ],
    slots: [{ id: 'eyes', bone: 'root', part: 'open' }],
    parts: ['open', 'half', 'shut'].map((id) => ({ id, slot: 'eyes', image: 'paint' })),
    constraints: [{ id: 'reach', bones: ['thigh', 'shin'], target: 'goal', bend: -1 }],
    animations: [{ id: 'b' }],
  })
  const [a, b] = project.animations
  const timed = { ...project, animations: [{ ...a, fps: FPS, ...fields }, b] }
  // The editor has always worked out the handles of automatic and joined keys.
  return changeTracks(timed, 'a', a.tracks.map(trackId), (keys) => keys)
}

export const anyTracks = (closed = false, names = Object.keys(KEYS)) =>
  fc.subarray(names, { minLength: 1 }).chain((some) => fc.tuple(...some.map((name) => trackOf(name, closed))))

export const anyFrame = whole(0, END)

/** As `forAll`, for checks that open an editor. */
export const forEach = (cases, check, numRuns = 100) =>
  fc.assert(fc.asyncProperty(fc.record(cases), check), { seed: 15, numRuns })

/** Everything that keys can set, as numbers. Parts and places in the draw order are far apart. */
export function poseOn(project, frame, animation = 'a') {
  const posed = new Posed(project, { animation, time: frame / FPS }, { unconstrained: true })
  const { world, slotParts, drawOrder } = posed.pose
  const deform = posed.deform('art')
  return [
    ...world,
    ...STRIP.points.map((_, i) => deform[i] ?? 0),
    ...[posed.value('eyes', 'alpha'), posed.value('reach', 'bend'), ...slotParts, ...drawOrder].map((it) => it * 10),
  ]
}

export const framesFrom = (first, last) => Array.from({ length: Math.max(last - first + 1, 0) }, (_, i) => first + i)
export const frameOf = ({ time }) => Math.round(time * FPS * 100) / 100

export async function openAnimation(project) {
  const driver = await openEditor(project)
  const { editor, studio } = driver
  studio.guard = (work) => work()
  driver.press('2')
  const animation = () => editor.playback.animation
  const trackOn = (target, property) =>
    animation().tracks.find((track) => track.target === target && track.property === property)
  /** Selects the keys that pass a test of their frame and track, and gives the first frame and the last of them. */
  function choose(test) {
    const keys = keysWhere(animation().tracks, (key, track) => test(frameOf(key), track))
    editor.selection.setKeys(keys)
    const frames = [...keys.values()].flatMap((times) => [...times]).map((time) => frameOf({ time }))
    return [Math.min(...frames), Math.max(...frames)]
  }
  const keys = (...shortcuts) => shortcuts.forEach((shortcut) => driver.press(shortcut))
  const notice = () => editor.toasts.list.at(-1)?.message ?? ''
  return { ...driver, animation, trackOn, choose, keys, notice, seek: (frame) => editor.playback.seek(frame) }
}
