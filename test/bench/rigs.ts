import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pngFile } from '../support/art-files'
import { pattern } from '../support/pixels'

export const SIZES = { usual: 1, tenfold: 10 }
const [COLUMNS, ROWS, FRAMES] = [10, 5, 60]

function meshOf(i) {
  const cells = Array.from({ length: COLUMNS * ROWS }, (_, k) => [k % COLUMNS, Math.floor(k / COLUMNS)])
  const inner = cells.filter(([x, y]) => x < COLUMNS - 1 && y < ROWS - 1).map(([x, y]) => y * COLUMNS + x)
  const border = cells
    .map(([x, y], k) => ({ k, x, y }))
    .filter(({ x, y }) => x % (COLUMNS - 1) === 0 || y % (ROWS - 1) === 0)
  const angleOf = ({ x, y }) => Math.atan2(y - 2, x - 4.5)
  const [other, shift] = i % 10 === 9 ? [i - 1, 60] : [i + 1, -20]
  return {
    ...{ id: `p${i}`, name: `part ${i}`, type: 'mesh', slot: `s${i}`, image: `i${i}` },
    points: cells.flatMap(([x, y]) => [x * 4 - 18, y * 4 - 8]),
    triangles: inner.flatMap((k) => [k, k + 1, k + COLUMNS + 1, k, k + COLUMNS + 1, k + COLUMNS]),
    outline: [border.sort((a, b) => angleOf(a) - angleOf(b)).map(({ k }) => k)],
    bones: [
      [i, 20],
      [other, shift],
    ].map(([bone, x]) => ({ bone: `b${bone}`, bind: [1, 0, 0, 1, x, 0], locked: false })),
    weights: cells.map(([x]) => [0, 1 - x / 20, 1, x / 20]),
  }
}

/**
 * For each unit of `size`: 100 bones in chains of ten, an IK on every chain, 100 meshes of 50 vertices with an image each,
 * and 5,000 eased keys in one animation. `bone 0` starts at the origin.
 */
function rigOf(size) {
  const all = (make, count = 100 * size) => Array.from({ length: count }, (_, i) => make(i))
  const startOf = (chain) => ({ x: Math.floor(chain / 25) * 450, y: (chain % 25) * 40 })
  const keysOf = (count, phase, reach) =>
    all(
      (k) => ({
        time: Number(((k * 3) / 30).toFixed(6)),
        value: Number((Math.sin(k + phase) * reach).toFixed(3)),
        curve: [0.4, 0, 0.6, 0],
      }),
      count,
    )
  return {
    format: 1,
    images: all((i) => ({ id: `i${i}`, path: `art/${i}.png`, width: 36, height: 16, opaque: [0, 0, 36, 16] })),
    bones: all((i) => ({
      id: `b${i}`,
      name: `bone ${i}`,
      length: 40,
      ...(i % 10 === 0
        ? startOf(i / 10)
        : i % 10 === 9
          ? { parent: `b${i - 3}`, x: 110 }
          : { parent: `b${i - 1}`, x: 40 }),
    })),
    slots: all((i) => ({ id: `s${i}`, name: `slot ${i}`, bone: `b${i}`, part: `p${i}` })),
    parts: all(meshOf),
    constraints: all(
      (i) => ({
        id: `c${i}`,
        name: `ik ${i}`,
        type: 'ik',
        bones: [`b${i * 10 + 7}`, `b${i * 10 + 8}`],
        target: `b${i * 10 + 9}`,
        bend: 1,
      }),
      10 * size,
    ),
    animations: [
      {
        ...{ id: 'a', name: 'a', duration: FRAMES / 30 },
        tracks: all((i) =>
          Object.entries({ x: 15, y: 15, rotation: 20 }).map(([property, count]) => ({
            target: `b${i}`,
            property,
            keys: keysOf(count, i, 2),
          })),
        ).flat(),
      },
    ],
  }
}

export function writeRig(folder, size) {
  const rig = rigOf(size)
  mkdirSync(join(folder, 'art'), { recursive: true })
  rig.images.forEach(({ path, width, height }, i) => {
    const art = pattern(width, height, i)
    art.data[1] = i >> 8
    writeFileSync(join(folder, path), pngFile(art))
  })
  writeFileSync(join(folder, 'sinew.json'), JSON.stringify(rig))
  return folder
}

/** Runs work in a folder that is then removed. */
export async function inTemporaryFolder(work) {
  const home = mkdtempSync(join(tmpdir(), 'sinew-bench-'))
  try {
    return await work(home)
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  }
}
