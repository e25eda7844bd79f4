import { dirname } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ArtLibrary } from '../main/art/library'
import { loadProject } from '../main/project/load'
import { readProject } from '../main/project/store'
import { findProblems } from '../shared/art/problems'
import { differsBeyondPaint, reconcile } from '../shared/art/reconcile'
import { apply } from '../shared/math/affine'
import { distance, type Point } from '../shared/math/point'
import { byName, get } from '../shared/model/query'
import type { Animation } from '../shared/model/types'
import { pixelsToWorld } from '../shared/pose/outline'
import { Posed, type Moment } from '../shared/pose/posed'
import { expectNear } from './support/numbers'

const library = new ArtLibrary('assets/sample')
const { project, catalog, notices } = await loadProject(library, true)

/** From start to end, on the frames and half-way between them. */
function posesOf({ id, duration, fps }: Animation): Posed[] {
  const steps = Math.round(duration * fps * 2)
  return Array.from(
    { length: steps + 1 },
    (_, i) => new Posed(project, { animation: id, time: (duration * i) / steps }),
  )
}

/** The lowest solid pixel of the art on a bone. */
async function soleOf(posed: Posed, bone: string): Promise<Point> {
  const { id } = byName(project.bones, 'bone', bone)
  let lowest = { x: 0, y: Infinity }
  for (const shown of posed.shownParts().filter(({ slot }) => get(project.slots, slot).bone === id)) {
    const image = get(project.images, shown.part.image)
    const data = (await library.pixels(image.hash ?? ''))?.data ?? []
    const toWorld = pixelsToWorld(shown, image)
    for (let i = 0; i < data.length / 4; i++) {
      if (data[i * 4 + 3] < 128) continue
      const point = apply(toWorld, { x: (i % image.width) + 0.5, y: Math.floor(i / image.width) + 0.5 })
      if (point.y < lowest.y) lowest = point
    }
  }
  return lowest
}

test('the sample opens with no problems and nothing to save', async () => {
  expect([findProblems(project, catalog), notices]).toEqual([[], []])
  const saved = await readProject(library.folder)
  expect(differsBeyondPaint(saved, reconcile(saved, catalog).project)).toBe(false)
})

test('it shows twenty parts or more, uses all its art, and has its three animations', () => {
  expect(new Posed(project).shownParts().length).toBeGreaterThanOrEqual(20)
  const used = project.parts.flatMap((part) => (part.type === 'sprite' ? get(project.images, part.image).path : []))
  expect(new Set(used)).toEqual(new Set(catalog.files.map(({ path }) => path)))
  expect(project.animations.map(({ name }) => name)).toEqual(['idle', 'walk', 'wave'])
})

describe.each(project.animations)('$name', (animation) => {
  const poses = posesOf(animation)

  test('ends as it starts', () => {
    const look = (posed?: Posed): number[] => posed?.shownParts().flatMap((it) => [...it.vertices, ...it.tint]) ?? []
    expectNear(look(poses.at(-1)), look(poses[0]), 0.01)
    expect(poses.at(-1)?.pose.slotParts).toEqual(poses[0].pose.slotParts)
  })

  test('keeps every IK tip on its target', () => {
    const misses = poses.flatMap((posed) =>
      project.constraints.map(({ bones, target }) => distance(posed.tip(bones[bones.length - 1]), posed.joint(target))),
    )
    expect(Math.max(...misses)).toBeLessThan(0.01)
  })

  test('always has its lower foot within a pixel of the ground', async () => {
    for (const posed of poses) {
      const soles = [await soleOf(posed, 'foot-left'), await soleOf(posed, 'foot-right')]
      // A pixel that stands on the ground has its centre half a pixel above it.
      expect(Math.abs(Math.min(...soles.map(({ y }) => y)) - 0.5)).toBeLessThan(1)
    }
  })
})

test('in the walk, both feet lie flat for a while, and then the ground passes under them at one speed', () => {
  const poses = posesOf(byName(project.animations, 'animation', 'walk'))
  const rest = new Posed(project)
  const steps = ['foot-left', 'foot-right'].map((name) => {
    const { id } = byName(project.bones, 'bone', name)
    const isFlat = (posed: Posed): boolean =>
      Math.abs(posed.joint(id).y - rest.joint(id).y) + Math.abs(posed.tip(id).y - rest.tip(id).y) < 0.01
    return poses
      .slice(1)
      .flatMap((to, i) => (isFlat(poses[i]) && isFlat(to) ? to.joint(id).x - poses[i].joint(id).x : []))
  })
  expect(Math.min(...steps.map(({ length }) => length))).toBeGreaterThanOrEqual(8)
  expect(Math.max(...steps.flat())).toBeLessThan(0)
  expect(Math.max(...steps.flat()) - Math.min(...steps.flat())).toBeLessThan(0.01)
})

describe('skins', () => {
  function wearing(names: string[], moment: Moment | null = null): Posed {
    return new Posed(project, moment, { skins: names.map((name) => byName(project.skins, 'skin', name).id) })
  }
  const artOf = (posed: Posed): string[] => posed.shownParts().map(({ part }) => get(project.images, part.image).path)
  const lantern = ['art/lantern/lantern-glow.png', 'art/lantern/lantern.png']

  test('with none worn, no art of theirs shows', () => {
    const shown = new Set(project.animations.flatMap(posesOf).flatMap(artOf))
    expect([...shown].filter((path) => dirname(path) !== 'art')).toEqual([])
  })

  test('winter replaces the clothes, the waving hand too, with art of the same name and centre', () => {
    const clothes = /\/(cap|scarf|torso|hips|upper-arm|forearm|hand|thigh|shin|foot)/
    const moment = { animation: byName(project.animations, 'animation', 'wave').id, time: 1 }
    expect(artOf(wearing(['winter'], moment))).toContain('art/winter/hand-left-open.png')
    for (const at of [null, moment]) {
      const [plain, winter] = [wearing([], at), wearing(['winter'], at)]
      expect(artOf(winter)).toEqual(artOf(plain).map((path) => path.replace(clothes, '/winter/$1')))
      const centres = (posed: Posed): number[] =>
        posed.shownParts().flatMap(({ vertices: v }) => [(v[0] + v[4]) / 2, (v[1] + v[5]) / 2])
      expectNear(centres(winter), centres(plain), 0.01)
    }
  })

  test.each([[[]], [['winter']]])('lantern adds its own art to %j, in either order', (outfit: string[]) => {
    const art = artOf(wearing([...outfit, 'lantern']))
    expect(art.filter((path) => lantern.includes(path))).toEqual(lantern)
    expect(art.filter((path) => !lantern.includes(path))).toEqual(artOf(wearing(outfit)))
    expect(artOf(wearing(['lantern', ...outfit]))).toEqual(art)
  })
})

test('it has a hit polygon, and a point where the lantern hangs', () => {
  const posed = new Posed(project)
  const [hitbox, grip] = posed.shapes()
  expect([hitbox.part, grip.part]).toMatchObject([
    { name: 'hitbox', type: 'polygon' },
    { name: 'grip', type: 'point' },
  ])
  const { x, y } = posed.joint(byName(project.bones, 'bone', 'lantern').id)
  expectNear([grip.vertices[0], grip.vertices[1]], [x, y], 0.01)
})
