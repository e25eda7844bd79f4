import { GCProfiler, getHeapStatistics } from 'node:v8'

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)]
export const median = (values) => percentile(values, 0.5)

/** For each piece of work, the median milliseconds of one call. They take turns, round by round, after one to warm up. */
export async function timesOf(works, { rounds = 9, calls = 1 } = {}) {
  const times = works.map(() => [])
  for (let round = 0; round <= rounds; round++) {
    for (const [i, work] of works.entries()) {
      const start = performance.now()
      for (let call = 1; call < calls; call++) work(round * calls + call)
      await work(round * calls)
      times[i].push((performance.now() - start) / calls)
    }
  }
  return times.map((own) => median(own.slice(1)))
}

export const timeOf = async (work, options) => (await timesOf([work], options))[0]

/** The least of a few rounds, as the compiler allocates too. It counts what the collector freed meanwhile. */
export function bytesPerCall(work, calls = 20_000) {
  const round = () => {
    const profiler = new GCProfiler()
    profiler.start()
    const before = getHeapStatistics().used_heap_size
    for (let call = 0; call < calls; call++) work(call)
    const grown = getHeapStatistics().used_heap_size - before
    const { statistics } = profiler.stop()
    return (
      statistics.reduce(
        (sum, { beforeGC, afterGC }) =>
          sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
        grown,
      ) / calls
    )
  }
  return Math.min(round(), round(), round())
}
