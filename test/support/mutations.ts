/** Seeded damage to our own fixtures, for every reader. */
import fc from 'fast-check'
import { expect } from 'vitest'
import { InputError } from '../../shared/errors'
import type { Project } from '../../shared/model/types'
import { Posed } from '../../shared/pose/posed'

type Node = Record<string, unknown>

const NUMBERS = [-1, 0, 0.5, 1, 2, 3, 7, -7, 999, 1e-9, 1e-30, 1e4, 1e9, -1e9, -1e300]
const ODD = [undefined, null, true, false, '', '__proto__', 'constructor', 0, 7, [], [0], [0, 0], {}, { x: 0, y: 0 }]
const SCRAPS = ['', '\n', '\r', '\0', '"', ',', ':', '[', '}', '-', '9999', 'e999', '../', '\\', 'é', '\n=======\n']

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null

function placesIn(node: unknown): [Node, string][] {
  return isNode(node) ? Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])]) : []
}

const choice = fc.noBias(fc.nat())
const changes = fc.array(fc.tuple(choice, choice, choice), { minLength: 1, maxLength: 3 })

/** Copies of JSON data in which a few values are dropped or swapped: mostly for their like, so that many pass the schema. */
export function mutationsOf<T>(data: T): fc.Arbitrary<T> {
  const text = JSON.stringify(data)
  const values = placesIn(data).map(([node, key]) => node[key])
  const words = [...new Set(values.filter((value) => typeof value === 'string'))]
  return changes.map((list) => {
    const copy = JSON.parse(text)
    const places = placesIn(copy)
    for (const [place, kind, pick] of list) {
      const [node, key] = places[place % places.length]
      const alike = typeof node[key] === 'number' ? NUMBERS : typeof node[key] === 'string' ? words : ODD
      const pool = kind % 4 === 0 ? ODD : alike
      const value = structuredClone(pool[pick % pool.length])
      if (value === undefined && Array.isArray(node)) node.splice(Number(key), 1)
      else node[key] = value
    }
    return copy
  })
}

/** Copies of a file in which a few bits are flipped, runs are replaced or doubled, or the end is lost. */
export function damageTo(file: Uint8Array | string): fc.Arbitrary<Uint8Array> {
  return changes.map((list) =>
    list.reduce((bytes, [place, kind, pick]) => {
      const at = place % (bytes.length + 1)
      const spliced = (put: Uint8Array, lost: number) =>
        Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + lost)])
      if (kind % 8 === 0) return bytes.subarray(0, at)
      if (kind % 8 === 1) return spliced(bytes.subarray(at, at + (pick % 60)), 0)
      if (kind % 8 < 5) return spliced(Uint8Array.of(bytes[at] ^ (1 << (pick % 8))), 1)
      return spliced(Buffer.from(SCRAPS[pick % SCRAPS.length]), kind % 3)
    }, Buffer.from(file)),
  )
}

/** Each input must give an `InputError` or a project with finite poses. Resolves to the share that gave a project. */
export async function fuzz<T>(
  inputs: fc.Arbitrary<T>,
  read: (input: T) => Promise<{ project: Project }> | { project: Project },
  numRuns: number,
): Promise<number> {
  let projects = 0
  const property = fc.asyncProperty(inputs, async (input) => {
    const result = await (async () => read(input))().catch((error) => {
      if (!(error instanceof InputError)) throw error
      expect(error.message).not.toMatch(/^$|\[object |^\s+at /m)
    })
    if (!result) return
    projects++
    const animation = result.project.animations.at(0)
    const { pose } = new Posed(result.project, animation ? { animation: animation.id, time: 0.15 } : null)
    expect(pose.world.every(Number.isFinite)).toBe(true)
  })
  const scale = Number(process.env.SINEW_FUZZ ?? 1)
  await fc.assert(property, { seed: 7, numRuns: numRuns * scale, endOnFailure: true })
  return projects / (numRuns * scale)
}
