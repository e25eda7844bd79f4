/** Each point goes to the bone that is nearest by a path inside the mesh; then the borders are blurred along it. */
import { gapTo, pairsOf } from '../math/plane'
import { distance, type Point } from '../math/point'
import { pointsOf } from '../math/polygon'
import { clamp } from '../math/scalar'
import { diffusionOver } from './diffusion'
import { boneDistances, depthsOf, type Segment } from './geodesic'
import { linesAround } from './line-art'
import { locate } from './locate'
import { sheetOf, type Sheet } from './sheet'

/** The blur's reach, in widths of the limb. Two passes of it go from 90% to 10% over about one width. */
const REACH = 0.26
/** In reaches: how much farther than the nearest a bone may be and still share a point. It hides the sheet's grain. */
const TIE = 0.5
/** Taken off every weight, so that a bone's pull ends without a step. */
const TAIL = 0.025
const TINY = 0.005
/** A bone that starts within this share of its length from another's tip carries on a chain. */
const JOINED = 0.1

const indexOfLeast = (values: readonly number[]): number => values.indexOf(Math.min(...values))

/**
 * Makes what lies behind a limb's first joint farther from it, or a thigh would pull the waist beside the spine. It adds
 * less than the way to the limb's next bone, which so gains nothing.
 */
function facingForwards(sheet: Sheet, field: Float64Array, bone: Segment, bones: readonly Segment[]): Float64Array {
  const { from, to } = bone
  const length = distance(from, to)
  if (length === 0 || bones.some((other) => distance(other.to, from) < length * JOINED)) return field
  return field.map((gap, i) => {
    const { x, y } = sheet.points[i]
    const behind = ((from.x - x) * (to.x - from.x) + (from.y - y) * (to.y - from.y)) / length
    return behind > 0 ? Math.sqrt(gap ** 2 + behind * Math.min(length, 2 * gap)) : gap
  })
}

/** For each bone, the blur's reach over its part of the mesh. A strip's mean depth is a quarter of its width. */
function reachesOf(sheet: Sheet, bones: readonly Segment[], owners: readonly number[], depths: Float64Array): number[] {
  const areas = bones.map(() => 0)
  const volumes = bones.map(() => 0)
  sheet.areas.forEach((area, i) => {
    if (area === 0 || depths[i] === Infinity) return
    areas[owners[i]] += area
    volumes[owners[i]] += area * depths[i]
  })
  const least = 1e-3 * Math.sqrt(sheet.areas.reduce((sum, area) => sum + area))
  return bones.map(({ from, to }, b) => {
    const reach = Math.max((REACH * 4 * volumes[b]) / (areas[b] || 1), least)
    // Short bones in wide art would otherwise be blurred into their neighbours.
    return clamp(distance(from, to) / 4, reach / 3, reach)
  })
}

function normalised(weights: readonly number[]): number[] {
  const sum = weights.reduce((total, weight) => total + weight, 0)
  return weights.map((weight) => weight / sum)
}

function pruned(weights: readonly number[]): number[] {
  const most = Math.max(...weights)
  const trimmed = normalised(weights.map((weight) => Math.max(weight - TAIL * most, 0)))
  const least = Math.min(TINY, Math.max(...trimmed))
  return normalised(trimmed.map((weight) => (weight < least ? 0 : weight)))
}

function allToNearest(point: Point, bones: readonly Segment[]): number[] {
  const nearest = indexOfLeast(bones.map(({ from, to }) => gapTo(point, from, to)))
  return bones.map((_, b) => (b === nearest ? 1 : 0))
}

/** For each point, a weight for each bone. None is negative or tiny, and they sum to 1. */
export function autoWeights(
  points: readonly number[],
  triangles: readonly number[],
  bones: readonly { from: Point; to: Point }[],
): number[][] {
  const sheet = bones.length > 1 ? sheetOf(points, triangles) : null
  if (!sheet?.triangles.length) return pointsOf(points).map((point) => allToNearest(point, bones))

  const lines = bones.map((bone) => linesAround(sheet, bone))
  const distances = boneDistances(sheet, bones, lines).map((field, b) => facingForwards(sheet, field, bones[b], bones))
  const gaps = sheet.points.map((_, i) => distances.map((field) => field[i]))
  const owners = gaps.map(indexOfLeast)
  // Lines are as far from their bone as the edges of the strip that they enclose.
  const isLineArt = lines.some((around) => around.length > 0)
  const depths = isLineArt ? Float64Array.from(gaps, (all, i) => all[owners[i]] / 2) : depthsOf(sheet)
  const boneReaches = reachesOf(sheet, bones, owners, depths)
  const reaches = Float64Array.from(owners, (owner) => boneReaches[owner])
  const claims = gaps.map((all, i) => {
    if (sheet.areas[i] === 0) return all.map(() => 0)
    return normalised(all.map((gap) => Math.exp((all[owners[i]] ** 2 - gap ** 2) / (TIE * reaches[i]) ** 2)))
  })
  const blur = diffusionOver(sheet, reaches)
  const fields = bones.map((_, b) => blur(blur(Float64Array.from(claims, (claim) => claim[b]))))

  const sheetPairs = pairsOf(sheet.points)
  return pointsOf(points).map((point, i) => {
    if (sheet.areas[i] > 0) return pruned(fields.map((field) => field[i]))
    const near = locate(sheetPairs, sheet.triangles, point)
    if (!near) return allToNearest(point, bones)
    return pruned(fields.map((field) => near.corners.reduce((sum, at, k) => sum + field[at] * near.shares[k], 0)))
  })
}
