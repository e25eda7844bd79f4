/** Small rigs with meshes, and ways to read them that go by the drawn triangles alone. */
import { expect } from 'vitest'
import { pointsOf } from '../../../shared/math/polygon'
import { parseProject } from '../../../shared/model/parse'
import { serializeProject } from '../../../shared/model/serialize'
import { Posed } from '../../../shared/pose/posed'
import { documentOf } from '../../support/documents'
import { CLEAR, painted, RED } from '../../support/pixels'

/** An ellipse that fills any image. */
export const oval = ({ width, height }) =>
  painted(width, height, (x, y) => (Math.hypot((2 * x + 1) / width - 1, (2 * y + 1) / height - 1) < 1 ? RED : CLEAR))

/** Vertices 0–4 run along the bottom of a 200×40 image, 50 px apart, and 5–9 along its top. */
export const STRIP = {
  type: 'mesh',
  points: [-20, 20].flatMap((y) => [-100, -50, 0, 50, 100].flatMap((x) => [x, y])),
  triangles: [0, 1, 2, 3].flatMap((i) => [i, i + 1, i + 6, i, i + 6, i + 5]),
  outline: [[0, 1, 2, 3, 4, 9, 8, 7, 6, 5]],
}

/** The lower bone's share of each vertex of the strip. */
export const SHARES = [0, 0.25, 0.5, 0.75, 1, 0, 0.25, 0.5, 0.75, 1]

export const WEIGHTED = {
  bones: [
    { bone: 'upper L', bind: [1, 0, 0, 1, 100, 0] },
    { bone: 'lower L', bind: [1, 0, 0, 1, 0, 0] },
  ],
  weights: SHARES.map((share) => (share === 0 ? [0, 1] : share === 1 ? [1, 1] : [0, 1 - share, 1, share])),
}

export const SPRITE = { type: 'sprite', points: undefined, triangles: undefined, outline: undefined }

/**
 * root › `upper L` (50, 0)–(150, 0) › `lower L` (150, 0)–(250, 0), under the slot `arm L`, whose part `art` is the strip
 * with these fields. `more` adds things, and `lower` changes that bone. The animation `a` is a second at 10 fps.
 */
export function arm(fields = WEIGHTED, { lower = {}, tracks = [], ...more } = {}) {
  const part = JSON.parse(JSON.stringify({ id: 'art', slot: 'arm L', image: 'paint', x: 100, ...STRIP, ...fields }))
  const own = {
    images: [{ id: 'paint', width: 200, height: 40, hash: 'paint' }],
    bones: [
      { id: 'root' },
      { id: 'upper L', parent: 'root', x: 50, length: 100 },
      { id: 'lower L', parent: 'upper L', x: 100, length: 100, ...lower },
    ],
    slots: [{ id: 'arm L', bone: 'upper L', part: 'art' }],
    parts: [part],
    animations: [{ id: 'a', fps: 10, tracks }],
  }
  const kinds = Object.keys({ ...own, ...more })
  return documentOf(Object.fromEntries(kinds.map((kind) => [kind, [...(own[kind] ?? []), ...(more[kind] ?? [])]])))
}

export const partOf = (project, id = 'art') => project.parts.find((part) => part.id === id)

/** x, y pairs from a function of each vertex's place on the paint. */
export const field = ({ points }, offsetAt) => pointsOf(points).flatMap(({ x, y }) => offsetAt(x, y))

export const deformTrack = (...keys) => ({
  target: 'art',
  property: 'deform',
  keys: keys.map(([time, value, curve]) => ({ time, value, curve })),
})

/** One bone's weight at each vertex. */
export function weightsOf({ bones, weights }, bone) {
  const at = bones.findIndex((binding) => binding.bone === bone)
  return weights.map((pairs) => pointsOf(pairs).find(({ x }) => x === at)?.y ?? 0)
}

/** Places on an image, as fractions from its top left, that an oval has paint at. */
export const SPOTS = [0.5, 0.5, 0.02, 0.5, 0.98, 0.5, 0.5, 0.03, 0.3, 0.9, 0.8, 0.2]

/** Where in the world some places of a slot's image are drawn. NaN where no triangle has one. */
export function drawnAt(project, spots = SPOTS, { slot = 0, moment = null, skins = [] } = {}) {
  const { part, vertices } = new Posed(project, moment, { skins }).shownParts()[slot]
  const [uvs, places] = [pointsOf(part.uvs), pointsOf(vertices)]
  const area = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
  return pointsOf(spots).flatMap((spot) => {
    for (let i = 0; i < part.triangles.length; i += 3) {
      const corners = [...part.triangles.slice(i, i + 3)]
      const [a, b, c] = corners.map((corner) => uvs[corner])
      const shares = [area(spot, b, c), area(a, spot, c), area(a, b, spot)].map((share) => share / area(a, b, c))
      if (shares.every((share) => share > -1e-6))
        return ['x', 'y'].map((axis) => corners.reduce((sum, corner, k) => sum + places[corner][axis] * shares[k], 0))
    }
    return [NaN, NaN]
  })
}

/** The document, once it has been through its file unchanged. */
export function sound(project) {
  expect(parseProject(serializeProject(project))).toEqual({ ...project, unkeyed: undefined })
  return project
}
