import { rounded } from '../../bake/numbers'

/** Rounds numbers, and leaves out those that Spine takes as `usual` unless told. */
export function unusual(fields: Readonly<Record<string, number>>, usual = 0): Record<string, number> {
  const entries = Object.entries(fields).map(([name, value]) => [name, rounded(value, 5)] as const)
  return Object.fromEntries(entries.filter(([, value]) => value !== usual))
}

export function hexOf(channels: readonly number[]): string {
  return channels
    .map((share) =>
      Math.round(share * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')
}

/** Spine's names for a follow's mixes, in the order of a key's curves. */
export const MIX_FIELDS = {
  mixRotation: 'mixRotate',
  mixX: 'mixX',
  mixY: 'mixY',
  mixScaleX: 'mixScaleX',
  mixScaleY: 'mixScaleY',
  mixShear: 'mixShearY',
} as const
