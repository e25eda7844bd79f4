import { find } from '../../shared/model/query'
import { lastFrameOf, nearestFrame, timeOfStop } from '../../shared/model/time'
import type { Animation, Id } from '../../shared/model/types'
import type { Document } from './document.svelte'

export type Range = readonly [from: number, to: number]

export const SPEEDS = [0.1, 0.25, 0.5, 1, 1.5, 2, 4]

/** Which animation is shown, and where its playhead is. While it is paused the playhead is on a frame, or at the end. */
export class Playback {
  playing = $state(false)
  /** How many times as fast as real time it plays. */
  speed = $state(1)
  /** The first and the last frame to play, for the animations that have such a range. */
  private ranges = $state.raw<ReadonlyMap<Id, Range>>(new Map())
  private chosen = $state<Id | null>(null)
  private clock = $state(0)

  constructor(private readonly document: Document) {}

  readonly animation: Animation | undefined = $derived.by(() => {
    const { animations } = this.document.project
    return find(animations, this.chosen) ?? animations.at(0)
  })

  readonly animationId = $derived(this.animation?.id)
  readonly lastFrame = $derived(this.animation ? lastFrameOf(this.animation) : 0)
  readonly frame: number = $derived.by(() => this.nearest(this.clock * (this.animation?.fps ?? 1)))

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

  choose(id: Id): void {
    if (id !== this.animation?.id) this.clock = 0
    this.chosen = id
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

  /** Moves on by real time, whatever the display's frame rate. A range is played round and round. */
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
