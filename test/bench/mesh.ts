import { createBitmap, type Bitmap } from '../../shared/image/bitmap'
import { decodeArt } from '../../shared/image/decode'
import { encodePng } from '../../shared/image/encode-png'
import { Mips } from '../../shared/image/mips'
import { rasterise } from '../../shared/image/raster'
import { traceShape } from '../../shared/mesh/trace'
import { triangulate } from '../../shared/mesh/triangulate'
import { autoWeights } from '../../shared/mesh/weights'
import { timeOf } from './measure'

const SIDE = 1024

const spineAt = (y: number): number => SIDE / 2 + 220 * Math.sin(y / 170)

/** A winding tail with a ragged fringe and a hole. */
function tail(): Bitmap {
  const bitmap = createBitmap(SIDE, SIDE)
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      const inside = Math.abs(x - spineAt(y)) < 260 - y / 6 + 25 * Math.sin(y / 9)
      if (inside && Math.hypot(x - 780, y - 260) > 70) bitmap.data.set([200, 120, 60, 255], (y * SIDE + x) * 4)
    }
  }
  return bitmap
}

export async function benchMesh(): Promise<void> {
  const art = tail()
  const joints = [0, 340, 680, 1020].map((y) => ({ x: spineAt(y), y }))
  const bones = joints.slice(1).map((to, i) => ({ from: joints[i], to }))
  const file = encodePng(art)
  const yardstick = await timeOf(() => decodeArt(file))
  const texture = new Mips(art)
  const canvas = { width: SIDE, height: SIDE, view: [1, 0, 0, 1, 0, 0], filter: 'smooth' } as const
  console.log(`Auto-mesh with weights for ${bones.length} bones, ${SIDE}×${SIDE} px (the budget is 200 ms)`)
  for (const detail of [0.4, 1]) {
    const cold = await timeOf(() => {
      // The cache is by bitmap, so a new one over the same pixels misses it.
      const shape = traceShape({ ...art }, detail)
      return autoWeights(shape.points, triangulate(shape), bones)
    })
    const slider = await timeOf(() => triangulate(traceShape(art, detail)))
    const shape = traceShape(art, detail)
    const uvs = shape.points.map((value) => value / SIDE)
    const triangles = triangulate(shape)
    const drawing = {
      texture,
      vertices: shape.points,
      uvs,
      triangles,
      tint: [1, 1, 1, 1],
      blend: 'normal',
      isMesh: true,
    } as const
    const drawn = await timeOf(() => rasterise([drawing], canvas))
    console.log(`  detail ${detail}, ${shape.points.length / 2} vertices`)
    console.log(`    ${cold.toFixed(1)} ms uncached, ${(cold / yardstick).toFixed(1)}× decoding its PNG`)
    console.log(`    ${slider.toFixed(1)} ms a step of the slider, ${drawn.toFixed(1)} ms to rasterise`)
  }
  console.log()
}
