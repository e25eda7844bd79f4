import { floats } from '../../math/floats'
import { JOINT_LAG, LAG_CHANNELS, type RigSpring } from '../rig'
import { ARM_SIZE, deflect, pull } from './apply'

// Each bone has two masses, its tip and then its joint. A mass is three x, y pairs.
const PLACE = 0
/** From where it would hang at rest, which is its place and the sag. */
const LAG = 2
const VELOCITY = 4
const MASS_SIZE = 6
const BONE_SIZE = 2 * MASS_SIZE

/** Numbers in a step's rule: the 2×2 matrix for lag and velocity, steps per second, and lag per unit of speed. */
const RULE_SIZE = 6

/**
 * Equal springs in a row are in resonance, and each would swing several times as far as the one before. At half the
 * critical damping a bone passes on at most 1.15 times what it is given.
 */
const trailingDamping = ({ stiffness, damping }: RigSpring): number => Math.max(damping, Math.sqrt(stiffness))

/** The seconds in which a spring's motion dies down to about a thousandth. Infinite without damping. */
export function settlingTime(spring: RigSpring): number {
  const decayOf = (half: number): number => half - Math.sqrt(Math.max(half * half - spring.stiffness, 0))
  const depths: number[] = []
  for (const leader of spring.leaders) depths.push(leader < 0 ? 0 : depths[leader] + 1)
  return 7 / decayOf(spring.damping / 2) + (2 * Math.max(...depths)) / decayOf(trailingDamping(spring) / 2)
}

/** The moving state of one spring's bones, in the space of the rig. */
export class Masses {
  /** The length of a step. Call `prepare` after a change. */
  seconds = 0.5
  private readonly state: number[]
  /** For a bone that no other of the spring is above, and for the rest. */
  private readonly rules = floats(2 * RULE_SIZE)
  /** For each bone, its sprung joint, and the cosine and sine of its turn. */
  private readonly sprung: number[]
  private readonly place = floats(2)

  constructor(readonly spring: RigSpring) {
    this.state = floats(spring.bones.length * BONE_SIZE)
    this.sprung = floats(spring.bones.length * 4)
    this.rules[5] = spring.damping / spring.stiffness
    this.rules[RULE_SIZE + 5] = trailingDamping(spring) / spring.stiffness
  }

  /** Solves the damped oscillator for one step. It is exact, and so stable at any stiffness and any length of step. */
  prepare(): void {
    const { rules, seconds } = this
    const { stiffness } = this.spring
    for (let at = 0; at < rules.length; at += RULE_SIZE) {
      const half = (rules[at + 5] * stiffness) / 2
      const excess = half * half - stiffness
      const rate = Math.max(Math.sqrt(Math.abs(excess)), 1e-4)
      const slow = Math.exp(((excess > 0 ? rate : 0) - half) * seconds)
      const fast = Math.exp((-rate - half) * seconds)
      const even = excess > 0 ? (slow + fast) / 2 : slow * Math.cos(rate * seconds)
      const odd = (excess > 0 ? (slow - fast) / 2 : slow * Math.sin(rate * seconds)) / rate
      rules[at] = even + half * odd
      rules[at + 1] = odd
      rules[at + 2] = -stiffness * odd
      rules[at + 3] = even - half * odd
      rules[at + 4] = 1 / seconds
    }
  }

  settle(): void {
    this.state.fill(0)
  }

  copy(other: Masses): void {
    for (let i = 0; i < this.state.length; i++) this.state[i] = other.state[i]
  }

  /** Puts the masses on bones that lie elsewhere, with the lag and the velocity that they had. */
  carryTo(arms: number[]): void {
    this.visit(arms, false)
  }

  /** Lets a step pass, in which the bones come to lie at `arms`. */
  stepTo(arms: number[]): void {
    this.visit(arms, true)
  }

  /** Gives the state in another space, by the matrix that leads there. */
  transform(m: number[]): void {
    const { state } = this
    for (let i = 0; i < state.length; i += 2) {
      const x = state[i]
      const y = state[i + 1]
      const isPoint = i % MASS_SIZE === PLACE
      state[i] = m[0] * x + m[2] * y + (isPoint ? m[4] : 0)
      state[i + 1] = m[1] * x + m[3] * y + (isPoint ? m[5] : 0)
    }
  }

  /** Adds the lags to the channels from `start` on. */
  addLags(channels: Float64Array, start: number): void {
    const { state } = this
    for (let at = 0, to = start; at < state.length; at += BONE_SIZE, to += LAG_CHANNELS) {
      for (let axis = 0; axis < 2; axis++) {
        channels[to + axis] += state[at + LAG + axis]
        channels[to + JOINT_LAG + axis] += state[at + MASS_SIZE + LAG + axis]
      }
    }
  }

  /**
   * A joint's place is where the sprung bone above carries it. A tip's is the posed arm away from its sprung joint: if
   * it turned with the bone above too, a long chain would crumple at any damping.
   */
  private visit(arms: number[], steps: boolean): void {
    const { state, sprung, place, spring } = this
    for (let i = 0; i < spring.leaders.length; i++) {
      const leader = spring.leaders[i]
      const tip = i * BONE_SIZE
      const rule = leader < 0 ? 0 : RULE_SIZE
      place[0] = arms[i * ARM_SIZE]
      place[1] = arms[i * ARM_SIZE + 1]
      if (leader >= 0) {
        const x = place[0] - arms[leader * ARM_SIZE]
        const y = place[1] - arms[leader * ARM_SIZE + 1]
        place[0] = sprung[leader * 4] + x * sprung[leader * 4 + 2] - y * sprung[leader * 4 + 3]
        place[1] = sprung[leader * 4 + 1] + x * sprung[leader * 4 + 3] + y * sprung[leader * 4 + 2]
      }
      this.moveMass(tip + MASS_SIZE, rule, steps)
      sprung[i * 4] = place[0] + (state[tip + MASS_SIZE + LAG] + spring.sagX) * spring.bounce
      sprung[i * 4 + 1] = place[1] + (state[tip + MASS_SIZE + LAG + 1] + spring.sagY) * spring.bounce
      place[0] = sprung[i * 4] + arms[i * ARM_SIZE + 2]
      place[1] = sprung[i * 4 + 1] + arms[i * ARM_SIZE + 3]
      this.moveMass(tip, rule, steps)
      if (i + 1 === spring.leaders.length || spring.leaders[i + 1] !== i) continue
      pull[0] = state[tip + LAG] + spring.sagX
      pull[1] = state[tip + LAG + 1] + spring.sagY
      deflect(arms, i)
      sprung[i * 4 + 2] = Math.cos(pull[2] * spring.swing)
      sprung[i * 4 + 3] = Math.sin(pull[2] * spring.swing)
    }
  }

  /** Its place goes to `place` at a steady speed, so it oscillates about the lag that drag gives it at that speed. */
  private moveMass(mass: number, rule: number, steps: boolean): void {
    const { state, rules, place } = this
    for (let axis = 0, at = mass; axis < 2; axis++, at++) {
      const speed = (place[axis] - state[at + PLACE]) * rules[rule + 4]
      state[at + PLACE] = place[axis]
      if (!steps) continue
      const drag = speed * rules[rule + 5]
      const lag = state[at + LAG] + drag
      const velocity = state[at + VELOCITY] - speed
      state[at + LAG] = rules[rule] * lag + rules[rule + 1] * velocity - drag
      state[at + VELOCITY] = rules[rule + 2] * lag + rules[rule + 3] * velocity + speed
    }
  }
}
