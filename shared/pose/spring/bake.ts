/**
 * The lags of a rig's springs through one animation, worked out as they are asked for. Time is cut into stretches. Each
 * starts settled a warm-up before its first step, so it depends on no other, and near its end it fades into the warm-up
 * of the next. The next of a loop's last stretch is its first, which is what closes the seam.
 */
import { TIME_EPSILON } from '../../model/time'
import type { Locals } from '../pose'
import { AWAKE, LAG_CHANNELS, LAGS, type Rig, type RigAnimation } from '../rig'
import { cutsOf, type Cut } from './jumps'
import { Masses, settlingTime } from './masses'
import { Simulation } from './simulation'

/** Steps per second. A loop's are a little shorter, so that a whole number of them fits. */
export const STEP_RATE = 120
/** In steps. */
const LONGEST_STRETCH = 8 * STEP_RATE
const LONGEST_WARM_UP = 8 * STEP_RATE
const LONGEST_FADE = STEP_RATE / 2
const KEPT_STRETCHES = 16
/** In seconds: how far to each side of a jump its poses are taken. */
const BESIDE_JUMP = TIME_EPSILON / 10

interface Stretch {
  index: number
  /** The step that its masses are at, counted from the animation's start. */
  step: number
  readonly masses: readonly Masses[]
  /** A row of lags for each step, from a fade before its start up to its end. */
  readonly table: Float32Array
  /** For the step after each row, if it is cut: the lags before the cut, and those after it. */
  readonly sides: Float32Array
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
  private readonly cuts: ReadonlyMap<number, Cut>
  /** They take part of a step, in place of a stretch's own. */
  private readonly spareMasses: readonly Masses[]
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
    this.cuts = cutsOf(animation, this.simulation.wanted, this.seconds)
    this.spareMasses = rig.springs.map((spring) => new Masses(spring))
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
    // Lags go from the row at the step's start to the one at its end, or to or from a side of its cut.
    const cut = this.cuts.get(step)
    const isBefore = cut !== undefined && between < cut.first
    const isAfter = cut !== undefined && !isBefore
    let share = between
    if (isBefore) share = between / cut.first
    else if (isAfter) share = between > cut.last ? (between - cut.last) / (1 - cut.last) : 0
    for (let next = 0; next < sources; next++) {
      const row = step - (index + next) * size + fade
      const { table, sides } = this.filled((index + next) % count, row + 1)
      const weight = next === 0 ? 1 - ofNext : ofNext
      const starts = isAfter ? sides : table
      const ends = isBefore ? sides : table
      let from = (isAfter ? row * 2 + 1 : row) * width
      let to = (isBefore ? row * 2 : row + 1) * width
      for (let i = 0; i < springs.length; i++) {
        const first = springs[i].channel + LAGS
        for (let k = 0; k < springs[i].bones.length * LAG_CHANNELS; k++, from++, to++)
          channels[first + k] += (starts[from] + (ends[to] - starts[from]) * share) * weight
      }
    }
  }

  /** A stretch whose table is filled at least up to a row. */
  private filled(index: number, lastRow: number): Stretch {
    const stretch = this.stretchAt(index)
    const first = index * this.size - this.fade
    while (stretch.step < first + lastRow) {
      if (stretch.step >= first) this.recordCut(stretch, stretch.step - first)
      this.moveTo(stretch, stretch.step + 1, true)
      if (stretch.step >= first) this.simulation.record(stretch.table, (stretch.step - first) * this.width)
    }
    return stretch
  }

  /** A step, counted from the start of its lap. */
  private withinLap(step: number): number {
    const lap = this.size * this.count
    return this.loops ? ((step % lap) + lap) % lap : step
  }

  /** For the step that a stretch is about to take. */
  private recordCut({ step, masses, sides }: Stretch, row: number): void {
    const { simulation, spareMasses, seconds } = this
    const cut = this.cuts.get(this.withinLap(step))
    for (let side = 0; side < 2 && cut; side++) {
      const elapsed = side === 0 ? cut.first * seconds - BESIDE_JUMP : cut.last * seconds + BESIDE_JUMP
      for (let i = 0; i < masses.length; i++) {
        spareMasses[i].copy(masses[i])
        spareMasses[i].seconds = Math.max(elapsed, BESIDE_JUMP)
        spareMasses[i].prepare()
      }
      simulation.time = Math.min(this.withinLap(step) * seconds + elapsed, this.animation.duration)
      simulation.advance(spareMasses, true)
      simulation.record(sides, (row * 2 + side) * this.width)
    }
  }

  private moveTo(stretch: Stretch, step: number, steps: boolean): void {
    const { simulation, loops } = this
    const within = this.withinLap(step)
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
    const table = new Float32Array((this.fade + this.size + 1) * this.width)
    return { index: -1, step: 0, masses, table, sides: new Float32Array(this.cuts.size > 0 ? table.length * 2 : 0) }
  }
}

const bakes = new WeakMap<Rig, Map<RigAnimation, Bake>>()

function createBake(rig: Rig, animation: RigAnimation): Bake {
  const bake = new Bake(rig, animation)
  bakes.set(rig, (bakes.get(rig) ?? new Map<RigAnimation, Bake>()).set(animation, bake))
  return bake
}

/** Gives a pose whose springs hold their rest values their lags at its `time`. Call it before `sample`, as springs outlast an animation. */
export function sampleSprings(rig: Rig, animation: RigAnimation, { channels, time }: Locals): void {
  if (rig.springs.length === 0) return
  const bake = bakes.get(rig)?.get(animation) ?? createBake(rig, animation)
  bake.time = time[0]
  bake.addLags(channels)
  for (let i = 0; i < rig.springs.length; i++) channels[rig.springs[i].channel + AWAKE] = 1
}
