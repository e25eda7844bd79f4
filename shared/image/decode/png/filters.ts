/**
 * Undoes the filter of one row in place. `above` is the finished row over it (zeros for the first), and `step` is the
 * distance in bytes to the pixel on the left.
 */
export function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === 1) addLeft(row, step)
  else if (filter === 2) addAbove(row, above)
  else if (filter === 3) addAverage(row, above, step)
  else if (filter === 4) addPaeth(row, above, step)
  else if (filter !== 0) throw new Error(`Unknown filter ${filter}`)
}

function addLeft(row: Uint8Array, step: number): void {
  for (let i = step; i < row.length; i++) row[i] += row[i - step]
}

function addAbove(row: Uint8Array, above: Uint8Array): void {
  for (let i = 0; i < row.length; i++) row[i] += above[i]
}

function addAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let i = 0; i < step; i++) row[i] += above[i] >> 1
  for (let i = step; i < row.length; i++) row[i] += (row[i - step] + above[i]) >> 1
}

function addPaeth(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let channel = 0; channel < step; channel++) {
    let left = 0
    let corner = 0
    for (let i = channel; i < row.length; i += step) {
      const up = above[i]
      const toLeft = Math.abs(up - corner)
      const toUp = Math.abs(left - corner)
      const toCorner = Math.abs(left + up - 2 * corner)
      const nearest = toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner
      row[i] = left = (row[i] + nearest) & 255
      corner = up
    }
  }
}
