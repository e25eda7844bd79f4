/** How much of a pixel lies in a triangle of a drawing. Positions are pixels, y down. */

export interface Corner {
  readonly index: number
  readonly x: number
  readonly y: number
  readonly u: number
  readonly v: number
}

/** `a·x + b·y + c` is the distance in pixels from the edge, positive inside the triangle. */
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
}

const edgeName = (a: number, b: number): number => Math.min(a, b) * 0x10000 + Math.max(a, b)

function outerEdges(indexes: ArrayLike<number>): Set<number> {
  const edges = new Set<number>()
  for (let i = 0; i < indexes.length; i++) {
    const name = edgeName(indexes[i], indexes[i % 3 === 2 ? i - 2 : i + 1])
    if (!edges.delete(name)) edges.add(name)
  }
  return edges
}

/** Two triangles that share an edge get exact negatives of one another, so each pixel goes to just one of them. */
function edgeBetween(from: Corner, to: Corner, side: number, outer: ReadonlySet<number>): Edge {
  const scale = side / Math.hypot(to.x - from.x, to.y - from.y)
  const a = (from.y - to.y) * scale
  const b = (to.x - from.x) * scale
  const c = (from.x * to.y - to.x * from.y) * scale
  return { from, to, a, b, c, soft: outer.has(edgeName(from.index, to.index)), owns: a > 0 || (a === 0 && b > 0) }
}

/** The triangles that have an area. With `soften`, the drawing's outline fades over a pixel. */
export function trianglesOf(all: readonly Corner[], indexes: ArrayLike<number>, soften: boolean): Triangle[] {
  const outer = soften ? outerEdges(indexes) : new Set<number>()
  const triangles: Triangle[] = []
  for (let i = 0; i < indexes.length; i += 3) {
    const corners = [all[indexes[i]], all[indexes[i + 1]], all[indexes[i + 2]]]
    const [p, q, r] = corners
    const area = (q.x - p.x) * (r.y - p.y) - (r.x - p.x) * (q.y - p.y)
    if (!(Math.abs(area) > 1e-9)) continue
    const edges = corners.map((corner, k) => edgeBetween(corner, corners[(k + 1) % 3], Math.sign(area), outer))
    triangles.push({ corners, area, edges })
  }
  // Near a sharp corner the fade of an edge reaches into the next triangle. That is safe to follow for an edge that
  // has the whole drawing on one side.
  const rim = triangles
    .flatMap(({ edges }) => edges)
    .filter(({ a, b, c, soft }) => soft && all.every(({ x, y }) => a * x + b * y + c > -1e-3))
  return triangles.map((triangle) => {
    const touching = rim.filter(({ from, to }) => triangle.corners.includes(from) !== triangle.corners.includes(to))
    return { ...triangle, edges: [...triangle.edges, ...touching] }
  })
}

export function coverageAt(edges: readonly Edge[], x: number, y: number): number {
  let coverage = 1
  for (let i = 0; i < edges.length; i++) {
    const { a, b, c, soft, owns } = edges[i]
    const inside = a * x + b * y + c
    if (soft) coverage *= Math.min(Math.max(inside + 0.5, 0), 1)
    else if (inside < 0 || (inside === 0 && !owns)) return 0
  }
  return coverage
}
