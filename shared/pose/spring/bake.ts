/**
 * The lags of a rig's springs through one animation, worked out as they are asked for. Time is cut into stretches. Each
 * starts settled a warm-up before its first step, so it depends on no other, and near its end it fades into the warm-up
 * of the next. The next of a loop's last stretch is its first, which is what closes the seam.
 */
import { TIME_EPSILON } from '../../model/time'
import type { Locals } from '../pose'
import { AWAKE, LAG_CHANNELS, LAGS, type Rig, type RigAnimation } from '../rig'
import { clock } from '../sample'
import { Masses, settlingTime } from './masses'
import { Simulation } from './simulation'

/** Steps per second. A loop's are a little shorter, so that a whole number of them fits. */
export const STEP_RATE = 120
/** In steps. */
const LONGEST_STRETCH = 8 * STEP_RATE
const LONGEST_WARM_UP = 8 * STEP_RATE
const LONGEST_FADE = STEP_RATE / 2
const KEPT_STRETCHES = 16

interface Stretch {
  index: number
  /** The step that its masses are at, counted from the animation's start. */
  step: number
  readonly masses: readonly Masses[]
  /** A row of lags for each step, from a fade before its start up to its end. */
  readonly table: Float32Array
}

class Bake {
  /** For `addLags`: the seconds into the animation. */
  time = 0.5
  private readonly simulation: Simulation
  private readonly loops: boolean
  private readonly seconds: number
  /** Numbers in a row, and stretches in all. */
  private readonly width: number
  private readonly count: number
  /** In steps. */
  private readonly size: number
  private readonly warmUp: number
  private readonly fade: number
  /** The latest used is first. */
  private readonly stretches: Stretch[] = []

  constructor(
    private readonly rig: Rig,
    private readonly animation: RigAnimation,
  ) {
    const { duration, loop } = animation
    this.simulation = new Simulation(rig, animation)
    this.loops = loop && duration > TIME_EPSILON
    this.width = rig.springs.reduce((sum, { bones }) => sum + bones.length * LAG_CHANNELS, 0)
    this.warmUp = Math.min(Math.ceil(Math.max(...rig.springs.map(settlingTime)) * STEP_RATE), LONGEST_WARM_UP)
    // After an animation that does not loop, the springs go on until they have settled.
    const steps = Math.ceil(duration * STEP_RATE - 1e-6) + (this.loops ? 0 : this.warmUp + LONGEST_FADE)
    this.count = Math.ceil(steps / LONGEST_STRETCH)
    this.size = Math.ceil(steps / this.count)
    this.fade = Math.min(this.size, LONGEST_FADE)
    this.seconds = this.loops ? duration / (this.size * this.count) : 1 / STEP_RATE
  }

  addLags(channels: Float64Array): void {
    const { size, count, fade, loops, width } = this
    const { springs } = this.rig
    const steps = this.time / this.seconds
    const position = loops ? steps - Math.floor(steps / (size * count)) * size * count : Math.max(steps, 0)
    if (!loops && position >= size * count) return
    const step = position > 0 ? Math.min(Math.floor(position), size * count - 1) | 0 : 0
    const between = position > 0 ? position - step : 0
    const index = (step / size) | 0
    const past = Math.max((step + between - (index + 1) * size) / fade + 1, 0)
    const ofNext = past * past * (3 - 2 * past)
    const sources = past > 0 && (loops || index + 1 < count) ? 2 : 1
    for (let next = 0; next < sources; next++) {
      const row = step - (index + next) * size + fade
      const table = this.tableOf((index + next) % count, row + 1)
      const weight = next === 0 ? 1 - ofNext : ofNext
      for (let i = 0, at = row * width; i < springs.length; i++) {
        const first = springs[i].channel + LAGS
        for (let k = 0; k < springs[i].bones.length * LAG_CHANNELS; k++, at++)
          channels[first + k] += (table[at] + (table[at + width] - table[at]) * between) * weight
      }
    }
  }

  /** A stretch's table, filled at least up to a row. */
  private tableOf(index: number, lastRow: number): Float32Array {
    const stretch = this.stretchAt(index)
    const first = index * this.size - this.fade
    while (stretch.step < first + lastRow) {
      this.moveTo(stretch, stretch.step + 1, true)
      if (stretch.step >= first) this.simulation.record(stretch.table, (stretch.step - first) * this.width)
    }
    return stretch.table
  }

  private moveTo(stretch: Stretch, step: number, steps: boolean): void {
    const { simulation, loops } = this
    const lap = this.size * this.count
    const within = loops ? ((step % lap) + lap) % lap : step
    stretch.step = step
    // A loop may end elsewhere than it starts, as a walk that travels does. The masses are carried back, not flung.
    const isSeam = loops && steps && within === 0
    simulation.time = isSeam ? this.animation.duration : within * this.seconds
    simulation.advance(stretch.masses, steps)
    if (!isSeam) return
    simulation.time = 0
    simulation.advance(stretch.masses, false)
  }

  private stretchAt(index: number): Stretch {
    const { stretches } = this
    let at = 0
    while (at < stretches.length && stretches[at].index !== index) at++
    if (at === KEPT_STRETCHES) at--
    const stretch = stretches[at] ?? this.createStretch()
    for (; at > 0; at--) stretches[at] = stretches[at - 1]
    stretches[0] = stretch
    if (stretch.index === index) return stretch

    const start = index * this.size - this.fade - this.warmUp
    stretch.index = index
    stretch.table.fill(0)
    for (let i = 0; i < stretch.masses.length; i++) stretch.masses[i].settle()
    this.moveTo(stretch, this.loops ? start : Math.max(start, 0), false)
    return stretch
  }

  private createStretch(): Stretch {
    const masses = this.rig.springs.map((spring) => new Masses(spring))
    for (const own of masses) {
      own.seconds = this.seconds
      own.prepare()
    }
    return { index: -1, step: 0, masses, table: new Float32Array((this.fade + this.size + 1) * this.width) }
  }
}

const bakes = new WeakMap<Rig, Map<RigAnimation, Bake>>()

function createBake(rig: Rig, animation: RigAnimation): Bake {
  const bake = new Bake(rig, animation)
  bakes.set(rig, (bakes.get(rig) ?? new Map<RigAnimation, Bake>()).set(animation, bake))
  return bake
}

/** Gives a pose whose springs hold their rest values their lags at the time in `clock`, which it leaves as it was. */
export function sampleSprings(rig: Rig, animation: RigAnimation, { channels }: Locals): void {
  if (rig.springs.length === 0) return
  const bake = bakes.get(rig)?.get(animation) ?? createBake(rig, animation)
  bake.time = clock[0]
  bake.addLags(channels)
  clock[0] = bake.time
  for (let i = 0; i < rig.springs.length; i++) channels[rig.springs[i].channel + AWAKE] = 1
}
