import { floats } from '../math/floats'
import { TIME_EPSILON } from '../model/time'
import { blend, copyLocals, layOver, UNSET, type Share } from './keys/blend'
import { animationOf, construct } from './evaluate'
import { createLocals, resetLocals, type Locals, type Pose } from './pose'
import type { Rig, RigAnimation, RigEvent } from './rig'
import { sample } from './keys/sample'
import { sampleSprings } from './spring/bake'
import { layLagsOver } from './spring/lay-over'
import { Sway } from './spring/sway'

export interface PlayOptions {
  /** The seconds that it takes to cross-fade from what the layer shows now. */
  readonly fade?: number
  /** The seconds into the animation to start at. Events before that do not fire. */
  readonly from?: number
}

/** One playing of an animation on a layer. Without an animation it shows the layers below. */
interface Run extends Share {
  readonly name: string | null
  readonly animation: RigAnimation | null
  readonly fade: number
  weight: number
  /** Seconds into the animation. It is never wrapped. */
  time: number
  /** The events that have fired or were skipped, over all loops. */
  events: number
}

/** Plays one animation at a time over the layers below it. What the animation does not key shows through. */
class Layer implements Share {
  /** From 0 to 1: how much of the layer shows. At 0 it fires no events. */
  weight = 1
  /** Adds what the keys change from the rest pose to the layers below, and does not replace those. */
  additive = false
  /** It cannot be negative. */
  speed = 1
  /** @internal */
  readonly turns = null
  /** @internal Oldest first. Each fades in over those before it. */
  readonly runs: Run[] = []

  constructor(private readonly rig: Rig) {}

  /** The animation that was played last. */
  get animation(): string | null {
    return this.runs.at(-1)?.name ?? null
  }

  /** The seconds that it has played for, over all its loops. */
  get time(): number {
    return this.runs.at(-1)?.time ?? 0
  }

  /** From 0 to 1: how far it has faded in. */
  get faded(): number {
    return this.runs.at(-1)?.weight ?? 1
  }

  /** Null fades to the layers below, or to the rest pose. */
  play(name: string | null, { fade = 0, from = 0 }: PlayOptions = {}): void {
    const animation = name === null ? null : animationOf(this.rig, name)
    const turns = fade > 0 ? floats(this.rig.parents.length).fill(NaN) : null
    const run: Run = { name, animation, fade, turns, weight: fade > 0 ? 0 : 1, time: Math.max(from, 0), events: 0 }
    while (timeOfNextEvent(run) < run.time - TIME_EPSILON) run.events++
    if (run.weight === 1) this.runs.length = 0
    this.runs.push(run)
  }
}

/** Counting events, and not comparing times from frame to frame, is what makes each fire exactly once. */
function timeOfNextEvent({ animation, events: count }: Run): number {
  if (!animation || animation.events.length === 0) return Infinity
  const { events, duration, loop } = animation
  const lap = Math.floor(count / events.length)
  return lap > 0 && !(loop && duration > 0) ? Infinity : lap * duration + events[count % events.length].time
}

/** Mixes animations for one instance of a rig. Once its animations are playing it allocates nothing. */
export class Player {
  /** Called for each event, in time order within a layer. An animation that is fading out fires none. */
  onEvent: ((event: RigEvent, layer: Layer) => void) | null = null
  private readonly layers: Layer[] = []
  private readonly keyed: Locals
  private readonly ofRun: Locals
  private readonly ofLayer: Locals
  private readonly sway: Sway | null

  constructor(readonly rig: Rig) {
    this.keyed = createLocals(rig)
    this.ofRun = createLocals(rig)
    this.ofLayer = createLocals(rig)
    this.sway = rig.springs.length > 0 ? new Sway(rig) : null
  }

  /** Layer 0 is the lowest. Each is made when it is first asked for. */
  layer(index = 0): Layer {
    while (this.layers.length <= index) this.layers.push(new Layer(this.rig))
    return this.layers[index]
  }

  /** Plays on the lowest layer. */
  play(name: string | null, options?: PlayOptions): void {
    this.layer().play(name, options)
  }

  /** Moves on in time, and fires every event on the way. */
  advance(seconds: number): void {
    if (!(seconds >= 0 && seconds < Infinity)) return
    if (this.sway) this.sway.elapsed += seconds
    for (let i = 0; i < this.layers.length; i++) {
      const layer = this.layers[i]
      const { runs } = layer
      let covered = 0
      for (let k = 0; k < runs.length; k++) {
        const run = runs[k]
        run.time += seconds * Math.max(layer.speed, 0)
        if (run.weight < 1) run.weight = Math.min(run.weight + seconds / run.fade, 1)
        if (run.weight === 1) covered = k
      }
      for (; covered > 0; covered--) runs.shift()
      if (runs.length > 0) this.fire(layer, runs[runs.length - 1])
    }
  }

  /** Stills what the master transform has done to the springs. Call it with a teleport, before the next `apply`. */
  resetSprings(): void {
    this.sway?.reset()
  }

  /** Makes a pose show the mix as it is now. Springs answer to how its master transform has moved since the last call. */
  apply(pose: Pose): void {
    this.mix(pose)
    this.build(pose)
  }

  /** @internal Goes from the local values that `mix` set to world matrices and vertices. */
  build(pose: Pose): void {
    this.sway?.track(pose.master)
    construct(this.rig, pose, this.sway)
  }

  /** @internal Sets a pose's local values alone. */
  mix(pose: Pose): void {
    const { rig, keyed, ofRun, ofLayer } = this
    resetLocals(rig, pose)
    for (let i = 0; i < this.layers.length; i++) {
      const layer = this.layers[i]
      if (!(layer.weight > 0) || layer.runs.length === 0) continue
      copyLocals(ofLayer, pose)
      for (let k = 0; k < layer.runs.length; k++) {
        const run = layer.runs[k]
        copyLocals(ofRun, pose)
        if (run.animation) {
          resetLocals(rig, keyed)
          keyed.slotParts.fill(UNSET)
          keyed.time[0] = run.time
          sampleSprings(rig, run.animation, keyed)
          sample(run.animation, keyed)
          layOver(rig, ofRun, run.animation, keyed, layer.additive)
          layLagsOver(rig, ofRun, run.animation, keyed, layer.additive)
        }
        if (run.weight < 1) blend(rig, ofLayer, ofRun, run)
        else copyLocals(ofLayer, ofRun)
      }
      if (layer.weight < 1) blend(rig, pose, ofLayer, layer)
      else copyLocals(pose, ofLayer)
    }
  }

  private fire(layer: Layer, run: Run): void {
    const events = run.animation?.events
    while (events && timeOfNextEvent(run) <= run.time + TIME_EPSILON) {
      const event = events[run.events++ % events.length]
      if (layer.weight > 0) this.onEvent?.(event, layer)
    }
  }
}
