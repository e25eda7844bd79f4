/** Lays frames out for engines that slice a sheet by the size of a cell. */
import { checkFitsPage, longestSide, powerOfTwoFor, SAFE_SIDE, type Packing, type Page } from '../../image/atlas'
import type { Bitmap } from '../../image/bitmap'
import { LIMITS } from '../../model/limits'

type Frames = readonly Bitmap[]

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size))
}

/** A sequence starts a new page sooner than lie across two, as Pixi looks an animation's frames up on one. */
function rowsByPage(sequences: readonly Frames[], columns: number, mostRows: number): Frames[][] {
  const pages: Frames[][] = []
  for (const rows of sequences.flatMap((frames) => chunks(chunks(frames, columns), mostRows))) {
    const open = pages.at(-1)
    if (open && open.length + rows.length <= mostRows) open.push(...rows)
    else pages.push(rows)
  }
  return pages
}

function gridWithin(sequences: readonly Frames[], side: number, { padding, powerOfTwo }: Packing): Page[] {
  const [width, height] = [sequences[0][0].width + 2 * padding, sequences[0][0].height + 2 * padding]
  checkFitsPage(Math.max(width, height))
  const fitting = (cell: number): number => Math.max(Math.floor(longestSide(side, powerOfTwo) / cell), 1)
  const sideFor = (used: number): number => (powerOfTwo ? powerOfTwoFor(used) : used)
  const longest = sequences.reduce((most, { length }) => Math.max(most, length), 1)
  const columns = Math.min(fitting(width), longest)
  return rowsByPage(sequences, columns, fitting(height)).map((rows) => ({
    width: sideFor(columns * width),
    height: sideFor(rows.length * height),
    padding,
    places: new Map(
      rows.flatMap((frames, row) =>
        frames.map((frame, column) => [frame, { x: column * width + padding, y: row * height + padding }] as const),
      ),
    ),
  }))
}

/**
 * The frames are all of one size. Each sequence starts a row, and wraps at the page's width. A page with no size set is one
 * that every phone takes, if that holds them all.
 */
export function layGrid(sequences: readonly Frames[], packing: Packing): Page[] {
  const pages = gridWithin(sequences, packing.pageSide ?? SAFE_SIDE, packing)
  return pages.length > 1 && packing.pageSide === null ? gridWithin(sequences, LIMITS.pageSide, packing) : pages
}
