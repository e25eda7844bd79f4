/** A mark stands for all the keys of a row at one time. */
import type { Key, Track } from '../../shared/model/types'
import type { Row } from '../editor/timeline/rows'

export interface Mark {
  readonly time: number
  /** How many keys it stands for. */
  readonly count: number
  /** Of the curves that leave it, if they agree. */
  readonly shape: 'linear' | 'stepped' | 'eased'
}

function shapeOf(key: Key): Mark['shape'] {
  if (!('curve' in key)) return 'stepped'
  return typeof key.curve === 'string' ? key.curve : 'eased'
}

/** Counts keys by time and shape. It goes from one set of tracks to the next by their difference. */
class Tally {
  private tracks: ReadonlySet<Track> = new Set()
  private readonly counts = new Map<number, Record<Mark['shape'], number>>()

  marksOf(wanted: readonly Track[]): Mark[] {
    const tracks = new Set(wanted)
    const gone = [...this.tracks].filter((track) => !tracks.has(track))
    const isAfresh = gone.length > tracks.size / 2
    if (isAfresh) this.counts.clear()
    else for (const track of gone) this.count(track, -1)
    for (const track of tracks) if (isAfresh || !this.tracks.has(track)) this.count(track, 1)
    this.tracks = tracks
    const marks: Mark[] = []
    for (const [time, { linear, stepped, eased }] of this.counts) {
      const count = linear + stepped + eased
      if (count === 0) this.counts.delete(time)
      else marks.push({ time, count, shape: stepped === count ? 'stepped' : eased === count ? 'eased' : 'linear' })
    }
    return marks.sort((a, b) => a.time - b.time)
  }

  private count({ keys }: Track, by: number): void {
    for (const key of keys) {
      let counts = this.counts.get(key.time)
      if (!counts) this.counts.set(key.time, (counts = { linear: 0, stepped: 0, eased: 0 }))
      counts[shapeOf(key)] += by
    }
  }
}

const known = new WeakMap<Row, Mark[]>()
/** An edit changes few of the tracks that the summary has. */
const summary = new Tally()

/** In time order. They are worked out only for the rows that are looked at. */
export function marksOf(row: Row): readonly Mark[] {
  const marks = known.get(row) ?? (row.kind === 'summary' ? summary : new Tally()).marksOf(row.tracks)
  known.set(row, marks)
  return marks
}
