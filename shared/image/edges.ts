/** How much of a pixel lies in a triangle of a drawing. Positions are pixels, y down. */

export interface Corner {
  readonly index: number
  readonly x: number
  readonly y: number
  readonly u: number
  readonly v: number
}

/** `a·x + b·y + c` is positive inside the triangle. It is the distance in pixels, or for a mesh at least half of it. */
export interface Edge {
  readonly from: Corner
  readonly to: Corner
  readonly a: number
  readonly b: number
  readonly c: number
  /** An outer edge fades over a pixel. An edge between two triangles is hard, so that no seam shows. */
  readonly soft: boolean
  /** Whether a pixel whose centre is exactly on a hard edge is this triangle's. */
  readonly owns: boolean
}

export interface Triangle {
  readonly corners: readonly Corner[]
  /** Twice the signed area. */
  readonly area: number
  readonly edges: readonly Edge[]
  /** For a pixel's centre. */
  readonly coverageAt: (x: number, y: number) => number
}

export type Face = Omit<Triangle, 'coverageAt'>

export const edgeName = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b)

function outerEdges(corners: readonly Corner[]): Set<number> {
  const edges = new Set<number>()
  for (let i = 0; i < corners.length; i++) {
    const name = edgeName(corners[i].index, corners[i % 3 === 2 ? i - 2 : i + 1].index)
    if (!edges.delete(name)) edges.add(name)
  }
  return edges
}

/** Two triangles that share an edge get exact negatives of one another, so each pixel goes to just one of them. */
function edgeBetween(from: Corner, to: Corner, scale: number, outer: ReadonlySet<number>): Edge {
  const a = (from.y - to.y) * scale
  const b = (to.x - from.x) * scale
  const c = (from.x * to.y - to.x * from.y) * scale
  return { from, to, a, b, c, soft: outer.has(edgeName(from.index, to.index)), owns: a > 0 || (a === 0 && b > 0) }
}

/** The triangles that have an area. An edge's equation is divided by `unitOf` its length. */
export function facesOf(
  all: readonly Corner[],
  indexes: ArrayLike<number>,
  soften: boolean,
  unitOf: (length: number) => number,
): Face[] {
  const list = Array.from(indexes, (index) => all[index])
  const outer = soften ? outerEdges(list) : new Set<number>()
  const faces: Face[] = []
  for (let i = 0; i < list.length; i += 3) {
    const corners = list.slice(i, i + 3)
    const [p, q, r] = corners
    const area = (q.x - p.x) * (r.y - p.y) - (r.x - p.x) * (q.y - p.y)
    if (!(Math.abs(area) > 1e-9)) continue
    const edges = corners.map((from, k) => {
      const to = corners[(k + 1) % 3]
      return edgeBetween(from, to, Math.sign(area) / unitOf(Math.hypot(to.x - from.x, to.y - from.y)), outer)
    })
    faces.push({ corners, area, edges })
  }
  return faces
}

function productOfFades(edges: readonly Edge[], x: number, y: number): number {
  let coverage = 1
  for (let i = 0; i < edges.length; i++) {
    const { a, b, c, soft, owns } = edges[i]
    const inside = a * x + b * y + c
    if (soft) coverage *= Math.min(Math.max(inside + 0.5, 0), 1)
    else if (inside < 0 || (inside === 0 && !owns)) return 0
  }
  return coverage
}

/** The fades of a sprite's sides multiply, which gives the true area at its corners and when it is thin. */
export function spriteTriangles(all: readonly Corner[], indexes: ArrayLike<number>, soften: boolean): Triangle[] {
  const faces = facesOf(all, indexes, soften, (length) => length)
  // Near a sharp corner the fade of an edge reaches into the next triangle. That is safe to follow for an edge that
  // has the whole drawing on one side.
  const rim = faces
    .flatMap(({ edges }) => edges)
    .filter(({ a, b, c, soft }) => soft && all.every(({ x, y }) => a * x + b * y + c > -1e-3))
  return faces.map((face) => {
    const touching = rim.filter(({ from, to }) => face.corners.includes(from) !== face.corners.includes(to))
    const edges = [...face.edges, ...touching]
    return { ...face, edges, coverageAt: (x, y) => productOfFades(edges, x, y) }
  })
}
