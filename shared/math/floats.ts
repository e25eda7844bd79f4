/**
 * Lists of numbers for hot loops. They are plain arrays: once a program has transferred any buffer, or its WebAssembly
 * memory has grown, V8 checks a typed array for that on each use.
 */

/** V8 holds it as doubles with no holes, because of its first number, and so it holds every slice. */
const zeros = [0.5].fill(0)

export function floats(count: number): number[] {
  while (zeros.length < count) zeros.push(0)
  return zeros.slice(0, count)
}

export function floatsOf(values: ArrayLike<number>): number[] {
  const list = floats(values.length)
  for (let i = 0; i < list.length; i++) list[i] = values[i]
  return list
}
