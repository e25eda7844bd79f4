import { addAnimation } from '../../../shared/edit/animations'
import { find } from '../../../shared/model/query'
import { lastFrameOf, nearestFrame, timeOfStop } from '../../../shared/model/time'
import type { Animation, Id } from '../../../shared/model/types'
import type { Moment } from '../../../shared/pose/posed'
import type { Document } from './document.svelte'
import type { PreferenceStore } from './preferences.svelte'

export type Mode = 'rig' | 'animate'

export type Range = readonly [from: number, to: number]

export const SPEEDS = [0.1, 0.25, 0.5, 1, 1.5, 2, 4]

/** What the rest of the editor does when playback is told to change. */
export interface PlaybackHooks {
  afterSetMode(): void
  /** `isOther` is false if that animation was open already. */
  afterChoose(id: Id, isOther: boolean): void
  afterHoldStill(): void
}

/** The mode, which animation is shown, and where its playhead is. While it is paused the playhead is on a frame, or at the end. */
export class Playback {
  playing = $state(false)
  /** How many times as fast as real time it plays. */
  speed = $state(1)
  /** The first and the last frame to play, for the animations that have such a range. */
  private ranges = $state.raw<ReadonlyMap<Id, Range>>(new Map())
  private chosen: Id | null
  private chosenMode = $state<Mode>('rig')
  private clock = $state(0)

  constructor(
    private readonly document: Document,
    private readonly preferences: PreferenceStore,
    chosen: Id | null,
    private readonly hooks: PlaybackHooks,
  ) {
    this.chosen = $state(chosen)
  }

  readonly animation: Animation | undefined = $derived.by(() => {
    const { animations } = this.document.project
    return find(animations, this.chosen) ?? animations.at(0)
  })

  readonly animationId = $derived(this.animation?.id)
  readonly lastFrame = $derived(this.animation ? lastFrameOf(this.animation) : 0)
  readonly frame: number = $derived.by(() => this.nearest(this.clock * (this.animation?.fps ?? 1)))

  /** With no animation it is Rig mode, or posing would change the rest pose without the artist knowing. */
  readonly mode: Mode = $derived(this.animation ? this.chosenMode : 'rig')

  /** Where poses are read and written: a time in an animation, or null for the rest pose. */
  get moment(): Moment | null {
    const animation = this.mode === 'animate' ? this.animation : undefined
    return animation ? { animation: animation.id, time: this.time, unkeyed: !this.preferences.values.autoKey } : null
  }

  /** In seconds. */
  get time(): number {
    const { animation } = this
    if (!animation) return 0
    return this.playing ? Math.min(this.clock, animation.duration) : timeOfStop(animation, this.frame)
  }

  /** Null when all of it is played. */
  get range(): Range | null {
    const [from = 0, to = 0] = this.ranges.get(this.animationId ?? '') ?? []
    return from < Math.min(to, this.lastFrame) ? [from, Math.min(to, this.lastFrame)] : null
  }

  setRange(range: Range | null): void {
    const [from, to] = (range ?? [0, 0]).map((frame) => this.nearest(frame)).sort((a, b) => a - b)
    if (this.animation) this.ranges = new Map(this.ranges).set(this.animation.id, [from, to])
  }

  setMode(mode: Mode): void {
    // The first animation is no undo step, so that entering Animate mode does not clear the redo list.
    if (mode === 'animate' && !this.animation) {
      this.document.amend((project) => (project.animations.length > 0 ? project : addAnimation(project).project))
    }
    this.playing = false
    this.chosenMode = mode
    this.hooks.afterSetMode()
  }

  chooseAnimation(id: Id): void {
    const isOther = id !== this.animation?.id
    if (isOther) this.clock = 0
    this.chosen = id
    this.hooks.afterChoose(id, isOther)
  }

  /** Stops playback and the preview, so that what is about to be posed is keyed on one frame. Returns that moment. */
  holdStill(): Moment | null {
    this.playing = false
    this.hooks.afterHoldStill()
    return this.moment
  }

  seek(frame: number): void {
    this.playing = false
    this.clock = this.nearest(frame) / (this.animation?.fps ?? 1)
  }

  /** Wraps round at either end. */
  step(frames: number): void {
    const stops = Math.ceil(this.lastFrame) + 1
    this.seek((Math.ceil(this.frame) + frames + stops) % stops)
  }

  toggle(): void {
    const [from, to] = this.range ?? [0, this.lastFrame]
    if (!this.playing && (this.frame >= to || this.frame < from)) this.seek(from)
    this.playing = !this.playing && this.animation !== undefined
  }

  /** Moves on by real time, whatever the display's frame rate. A range loops. */
  advance(seconds: number): void {
    const { animation, range } = this
    if (!this.playing || !animation) return
    const [from, to] = range?.map((frame) => frame / animation.fps) ?? [0, animation.duration]
    const time = Math.max(this.clock, from) + seconds * this.speed
    if (time < to) this.clock = time
    else if ((range || animation.loop) && to > from) this.clock = from + ((time - from) % (to - from))
    else this.seek(this.lastFrame)
  }

  /** The nearest frame that the playhead can stop on. */
  nearest(frame: number): number {
    return this.animation ? nearestFrame(this.animation, frame) : 0
  }
}
