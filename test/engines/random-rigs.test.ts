/** The engines that run in Node. Godot's turn is in `godot.spec.ts`. */
import { expect, test } from 'vitest'
import { PLAYERS } from './players'
import { playRandomRigs, seedsToPlay } from './random-runs'

const seeds = seedsToPlay(48)

test.each(Object.keys(PLAYERS))(
  '%s plays random rigs within the bounds, or the export warns, which 99 in 100 steady ones need not',
  async (engine) => {
    const { silent, warned, warnedShare } = await playRandomRigs(engine, seeds, PLAYERS[engine], {
      hasFreeTimes: engine !== 'DragonBones',
    })
    expect(silent).toEqual([])
    expect(warnedShare, JSON.stringify(warned)).toBeLessThanOrEqual(0.01)
  },
  seeds.length * 5000,
)
