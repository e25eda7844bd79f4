/** Chooses colours by splitting the widest cluster over and over, and then refines them by k-means. */
import { colourOf, nearestIndex, shadeOf, squaredDistance, type Histogram, type Shade } from './colours'

/** Colours are pooled in ever larger cells until there are no more than this. */
const MAX_SAMPLES = 2 ** 15
const CELL_MASKS = [0xffffff, 0xfefefe, 0xfcfcfc, 0xf8f8f8]
/** Below 1, so that large areas leave some colours for small details such as eyes. */
const COUNT_POWER = 0.9
/** A colour that covers this share of the pixels is a flat fill, and is kept exactly. */
const FLAT_SHARE = 1 / 500
const MAX_FLAT = 32
const REFINEMENTS = 6

interface Sample {
  readonly shade: Shade
  readonly weight: number
}

interface Cluster {
  readonly samples: readonly Sample[]
  readonly mean: Shade
  /** The weighted squared error along each axis. */
  readonly spread: readonly number[]
  readonly error: number
}

class Mean {
  weight = 0
  private readonly sums = [0, 0, 0]

  add(shade: Shade, weight: number): void {
    for (let c = 0; c < 3; c++) this.sums[c] += shade[c] * weight
    this.weight += weight
  }

  get shade(): Shade {
    return [this.sums[0] / this.weight, this.sums[1] / this.weight, this.sums[2] / this.weight]
  }
}

function pool({ colours, counts }: Histogram, mask: number): Mean[] | null {
  const cells = new Map<number, Mean>()
  for (const colour of colours) {
    const cell = cells.get(colour & mask) ?? new Mean()
    cell.add(shadeOf(colour), counts[colour])
    if (cells.set(colour & mask, cell).size > MAX_SAMPLES) return null
  }
  return [...cells.values()]
}

function samplesOf(histogram: Histogram): Sample[] {
  const cells = CELL_MASKS.reduce<Mean[] | null>((found, mask) => found ?? pool(histogram, mask), null) ?? []
  return cells.map(({ shade, weight }) => ({ shade, weight: weight ** COUNT_POWER }))
}

function clusterOf(samples: readonly Sample[]): Cluster {
  const sum = new Mean()
  for (const { shade, weight } of samples) sum.add(shade, weight)
  const mean = sum.shade
  const spread = mean.map((centre, c) => samples.reduce((all, it) => all + (it.shade[c] - centre) ** 2 * it.weight, 0))
  return { samples, mean, spread, error: samples.length > 1 ? spread[0] + spread[1] + spread[2] : 0 }
}

function split(samples: readonly Sample[], count: number): Shade[] {
  const clusters = [clusterOf(samples)]
  while (clusters.length < count) {
    const widest = clusters.reduce((a, b) => (b.error > a.error ? b : a))
    if (widest.error === 0) break
    const axis = widest.spread.indexOf(Math.max(...widest.spread))
    const half = (isLow: boolean): Cluster =>
      clusterOf(widest.samples.filter(({ shade }) => shade[axis] < widest.mean[axis] === isLow))
    clusters.splice(clusters.indexOf(widest), 1, half(true), half(false))
  }
  return clusters.map(({ mean }) => mean)
}

/** The first `fixed` shades stay. One that no sample is nearest to goes to the sample that is served worst. */
function refine(samples: readonly Sample[], shades: readonly Shade[], fixed: number): Shade[] {
  const means = shades.map(() => new Mean())
  const errors = samples.map(({ shade, weight }) => {
    const nearest = nearestIndex(shades, shade)
    means[nearest].add(shade, weight)
    return squaredDistance(shades[nearest], shade) * weight
  })
  return shades.map((shade, i) => {
    if (i < fixed) return shade
    if (means[i].weight > 0) return means[i].shade
    const worst = errors.reduce((found, error, at) => (error > errors[found] ? at : found), 0)
    errors[worst] = 0
    return samples[worst].shade
  })
}

/** Up to `count` colours for a histogram that has more. The background, if it shows, is one of them. */
export function quantise(histogram: Histogram, count: number, background?: number): number[] {
  const { colours, counts } = histogram
  const pixels = colours.reduce((sum, colour) => sum + (colour === background ? 0 : counts[colour]), 0)
  const claim = (colour: number): number => (colour === background ? Infinity : counts[colour])
  const flat = colours
    .filter((colour) => claim(colour) >= pixels * FLAT_SHARE)
    .sort((a, b) => claim(b) - claim(a))
    .slice(0, MAX_FLAT)
  const samples = samplesOf(histogram)
  let shades = [...flat.map(shadeOf), ...split(samples, count - flat.length)]
  for (let round = 0; round < REFINEMENTS; round++) shades = refine(samples, shades, flat.length)
  return [...new Set(shades.map(colourOf))]
}
