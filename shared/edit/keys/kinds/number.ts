import { KEY_DEFAULTS } from '../../../model/defaults'
import { keyValueFor, posedValueFor } from '../../../model/properties'
import { restValueOf } from '../../../model/tracks/number'
import type { NumberTrack, Project } from '../../../model/types'
import { setNumberKey } from '../set'
import type { TrackEdits, ValueOf } from './kind'

const restOf = (project: Project, { target, property }: Pick<NumberTrack, 'target' | 'property'>): number =>
  restValueOf(project, target, property) ?? 0

export const NUMBER_EDITS: TrackEdits<NumberTrack> = {
  pose: {
    shown: (bare, { target, property }) => ({ target, property, value: bare.value(target, property), turned: 0 }),
    isShown: (bare, { target, property, value }) => Math.abs(bare.value(target, property) - value) <= 1e-4,
    trackOf(project, posed): NumberTrack {
      const { target, property, value } = posed
      return {
        target,
        property,
        keys: [{ ...KEY_DEFAULTS, time: 0, value: keyValueFor(property, value, restOf(project, posed)) }],
      }
    },
    valueIn(project, track): ValueOf<NumberTrack> {
      const { target, property, keys } = track
      return { target, property, value: posedValueFor(property, keys[0].value, restOf(project, track)) }
    },
    setKey(project, moment, posed): Project {
      const rest = restOf(project, posed)
      const [value, neutral] = [posed.value, rest].map((it) => keyValueFor(posed.property, it, rest))
      return setNumberKey(project, moment, { ...posed, value, neutral })
    },
  },
  describe: (name) => name,
  without: (_, track) => track,
  fitted: (_, track) => track,
}
