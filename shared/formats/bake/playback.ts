/** Plays a baked rig as its engine would, from its keys alone. It shares no code with the fitting that it checks. */
import { EMPTY_PROJECT } from '../../model/defaults'
import type { Id } from '../../model/types'
import { channelOf } from '../../pose/channels'
import { construct } from '../../pose/evaluate'
import { createPose, type Pose } from '../../pose/pose'
import { rigOf } from '../../pose/posed'
import type { Rig } from '../../pose/rig'
import type { Baked, BakedAnimation, BakedKey } from './baked'
import { earlyTime } from './numbers'
import type { Easing, Target } from './target'

export type BakedRig = Pick<Baked, 'bones' | 'slots' | 'constraints' | 'parts'>

/** Reads the values of a list of keys. It is fastest when times rise. */
class KeyReader {
  readonly values: Float64Array
  /** As the file holds them. */
  private readonly times: readonly number[]
  private key = -1
  private curves: ((progress: number) => number)[] = []

  constructor(
    private readonly keys: readonly BakedKey[],
    private readonly easing: Easing | null,
    /** Null where keys lie anywhere. */
    private readonly frameRate: number | null,
    /** The place of a value that changes at keys alone. */
    private readonly held = -1,
  ) {
    this.times = keys.map(({ time }) => (frameRate === null ? Math.fround(earlyTime(time)) : time))
    this.values = new Float64Array(keys[0].values.length)
  }

  read(time: number): void {
    const { keys, times, values, easing } = this
    let key = times[this.key] <= time ? this.key : 0
    while (times[key + 1] <= time) key++
    const [{ values: from, curve }, to] = [keys[key], keys.at(key + 1)?.values]
    const span = times[key + 1] - times[key]
    if (key !== this.key) {
      const frames = Math.round(span * (this.frameRate ?? 0))
      const handles = to && easing && typeof curve === 'object' ? curve : []
      this.curves = handles.map((own, i) =>
        (easing as Easing).player(own, easing?.isShared ? 1 : (to?.[i] ?? 0) - from[i], frames),
      )
      this.key = key
    }
    if (!to || curve === 'stepped' || time === times[key]) return values.set(from)
    const progress = (time - times[key]) / span
    const isOwn = this.curves.length > 0 && !easing?.isShared
    const share = this.curves.length === 0 || isOwn ? progress : this.curves[0](progress)
    for (let i = 0; i < values.length; i++)
      values[i] = from[i] + (i === this.held ? 0 : isOwn ? this.curves[i](progress) : (to[i] - from[i]) * share)
  }
}

export class Playback {
  readonly rig: Rig
  readonly pose: Pose
  private tracks: { readonly reader: KeyReader; readonly channels: readonly number[] }[] = []
  private deforms = new Map<Id, KeyReader>()

  constructor(
    { bones, slots, constraints }: BakedRig,
    private readonly target: Target,
  ) {
    const bare = slots.map((slot) => ({ ...slot, part: null, anchorX: 0, anchorY: 0 }))
    this.rig = rigOf({ ...EMPTY_PROJECT, bones, slots: bare, constraints })
    this.pose = createPose(this.rig)
  }

  /** Null for the rest pose. */
  play(animation: BakedAnimation | null): void {
    const { easing, wholeFrames } = this.target
    const rate = wholeFrames && animation ? animation.fps : null
    this.tracks = (animation?.tracks ?? []).map(({ target, properties, keys }) => ({
      reader: new KeyReader(keys, easing, rate, properties.indexOf('bend')),
      channels: properties.map((property) => channelOf(this.rig.channelIndex, target, property)),
    }))
    const shared = easing && { ...easing, isShared: true }
    this.deforms = new Map([...(animation?.deforms ?? [])].map(([id, keys]) => [id, new KeyReader(keys, shared, rate)]))
  }

  /** Leaves the bones' world matrices in `pose`. */
  seek(time: number): void {
    const { rig, pose } = this
    pose.channels.set(rig.restChannels)
    for (const { reader, channels } of this.tracks) {
      reader.read(time)
      for (let i = 0; i < channels.length; i++) pose.channels[channels[i]] = reader.values[i]
    }
    construct(rig, pose)
  }

  /** A mesh's x, y offsets, if the animation keys them. */
  deformOf(mesh: Id, time: number): Float64Array | undefined {
    const reader = this.deforms.get(mesh)
    reader?.read(time)
    return reader?.values
  }
}
