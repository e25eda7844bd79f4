import fc from 'fast-check'

const ODD = [null, true, '', 'root', '__proto__', -1, 0, 0.5, 7, 1e9, -1e300, [], [0], {}]

function placesIn(value, path = []) {
  const inner = typeof value === 'object' && value !== null ? Object.keys(value) : []
  return inner.flatMap((key) => [[...path, key], ...placesIn(value[key], [...path, key])])
}

/** Copies of JSON data in which a few values are dropped, or swapped for odd ones. */
export function mutationsOf(data) {
  const change = fc.tuple(fc.constantFrom(...placesIn(data)), fc.constantFrom(undefined, ...ODD))
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = structuredClone(data)
    for (const [path, value] of changes) {
      const holder = path.slice(0, -1).reduce((node, key) => node?.[key], copy)
      if (typeof holder !== 'object' || holder === null) continue
      if (value === undefined && Array.isArray(holder)) holder.splice(Number(path.at(-1)), 1)
      else holder[path.at(-1)] = structuredClone(value)
    }
    return copy
  })
}
