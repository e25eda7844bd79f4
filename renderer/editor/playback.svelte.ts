import { clamp } from '../../shared/math/scalar'
import { find } from '../../shared/model/query'
import { frameOfTime, timeOfFrame } from '../../shared/model/time'
import type { Animation, Id } from '../../shared/model/types'
import type { Document } from './document.svelte'

/** Which animation is shown, and where its playhead is. While it is paused the playhead is on a frame. */
export class Playback {
  playing = $state(false)
  private chosen = $state<Id | null>(null)
  private clock = $state(0)

  constructor(private readonly document: Document) {}

  get animation(): Animation | undefined {
    const { animations } = this.document.project
    return find(animations, this.chosen) ?? animations.at(0)
  }

  get lastFrame(): number {
    return this.animation ? frameOfTime(this.animation.duration, this.animation.fps) : 0
  }

  get frame(): number {
    return this.animation ? Math.min(frameOfTime(this.clock, this.animation.fps), this.lastFrame) : 0
  }

  /** In seconds. */
  get time(): number {
    const { animation } = this
    if (!animation) return 0
    return Math.min(this.playing ? this.clock : timeOfFrame(this.frame, animation.fps), animation.duration)
  }

  choose(id: Id): void {
    if (id !== this.animation?.id) this.clock = 0
    this.chosen = id
  }

  seek(frame: number): void {
    this.playing = false
    this.clock = clamp(Math.round(frame), 0, this.lastFrame) / (this.animation?.fps ?? 1)
  }

  /** Wraps round at either end. */
  step(frames: number): void {
    this.seek((this.frame + frames + this.lastFrame + 1) % (this.lastFrame + 1))
  }

  toggle(): void {
    if (!this.playing && this.frame === this.lastFrame) this.clock = 0
    this.playing = !this.playing && this.animation !== undefined
  }

  /** Moves on by real time, whatever the display's frame rate. */
  advance(seconds: number): void {
    const { animation } = this
    if (!this.playing || !animation) return
    const time = this.clock + seconds
    if (time < animation.duration) this.clock = time
    else if (animation.loop && animation.duration > 0) this.clock = time % animation.duration
    else this.seek(this.lastFrame)
  }
}
