export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** The median milliseconds that one call takes, over `rounds` of `calls` calls, after one round to warm up. */
export async function timeOf(work, { rounds = 9, calls = 1 } = {}) {
  const times = []
  for (let round = 0; round <= rounds; round++) {
    const start = performance.now()
    for (let call = 1; call < calls; call++) work(call)
    await work(0)
    times.push((performance.now() - start) / calls)
  }
  return median(times.slice(1))
}
