import { RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'
import type { MasterTransform, Pose } from '../pose'
import { LAGS, type Rig, type RigSpring } from '../rig'
import type { SpringDriver } from '../solve'
import { STEP_RATE } from './bake'
import { Masses } from './masses'

/** A very long frame takes longer steps. */
const MOST_STEPS = 60

/**
 * The lag that springs gain as a game moves and turns the master transform. It is held in the rig's space, so a flip or
 * a change of scale takes it along and does not disturb it.
 */
export class Sway implements SpringDriver {
  /** The seconds since the last `track`. */
  elapsed = 0
  private readonly masses: readonly Masses[]
  /** The master's x, y and rotation when it was last tracked, or NaN. */
  private readonly last = floats(3).fill(NaN)
  private steps = 0
  /** For each step, the matrix from the rig's space before it to that after it. */
  private readonly moves = Array.from({ length: MOST_STEPS }, () => floats(6))

  constructor(private readonly rig: Rig) {
    this.masses = rig.springs.map((spring) => new Masses(spring))
  }

  reset(): void {
    this.last.fill(NaN)
    for (let i = 0; i < this.masses.length; i++) this.masses[i].settle()
  }

  /** Takes the master to have moved steadily since the last call. Motion in no time waits for the next one. */
  track(master: MasterTransform): void {
    const { last, elapsed } = this
    this.elapsed = 0
    this.steps = 0
    const scaleX = master.flipX ? -master.scaleX : master.scaleX
    const scaleY = master.flipY ? -master.scaleY : master.scaleY
    const x = master.x - last[0]
    const y = master.y - last[1]
    const gap = master.rotation - last[2]
    if (!Number.isFinite((x + y + gap) / (scaleX * scaleY))) this.reset()
    else if (elapsed < 1e-9) return
    else {
      const steps = (this.steps = Math.min(Math.max(Math.ceil(elapsed * STEP_RATE - 1e-6), 1), MOST_STEPS))
      const turn = ((gap - Math.round(gap / 360) * 360) * RADIANS) / steps
      for (let step = 0; step < steps; step++) {
        const move = this.moves[step]
        const angle = last[2] * RADIANS + turn * (step + 1)
        move[0] = move[3] = Math.cos(turn)
        move[1] = (-Math.sin(turn) * scaleX) / scaleY
        move[2] = (Math.sin(turn) * scaleY) / scaleX
        move[4] = -(x * Math.cos(angle) + y * Math.sin(angle)) / steps / scaleX
        move[5] = -(y * Math.cos(angle) - x * Math.sin(angle)) / steps / scaleY
      }
      for (let i = 0; i < this.masses.length; i++) {
        this.masses[i].seconds = elapsed / steps
        this.masses[i].prepare()
      }
    }
    last[0] = master.x
    last[1] = master.y
    last[2] = master.rotation
  }

  /** Takes a spring through the tracked motion. */
  drive(pose: Pose, spring: RigSpring): boolean {
    const masses = this.masses[this.rig.springs.indexOf(spring)]
    // What the animation moved is in the bake already.
    masses.carryTo(pose.arms)
    for (let step = 0; step < this.steps; step++) {
      masses.transform(this.moves[step])
      masses.stepTo(pose.arms)
    }
    masses.addLags(pose.channels, spring.channel + LAGS)
    return true
  }
}
