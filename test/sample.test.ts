import { dirname } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ArtLibrary } from '../main/art/library'
import { loadProject } from '../main/project/load'
import { readProject } from '../main/project/store'
import { findProblems } from '../shared/art/problems'
import { reconcile } from '../shared/art/reconcile'
import { findTrack } from '../shared/edit/keys/tracks'
import { countCutOff } from '../shared/edit/mesh/generate'
import { PosedMesh } from '../shared/edit/mesh/space'
import { apply } from '../shared/math/affine'
import { distance, type Point } from '../shared/math/point'
import { byName, get } from '../shared/model/query'
import { frameOfTime } from '../shared/model/time'
import type { Animation, Id } from '../shared/model/types'
import { pixelsToWorld } from '../shared/pose/outline'
import { Posed, type Moment } from '../shared/pose/posed'
import { expectNear } from './support/numbers'

const library = new ArtLibrary('assets/sample')
const { project, catalog, notices } = await loadProject(library, true)

const TAIL = ['tail-base', 'tail-middle', 'tail-tip']
const SCARF = ['scarf-end', 'scarf-end-2', 'scarf-end-3', 'scarf-end-tip']
const meshes = project.parts.filter((part) => part.type === 'mesh')

const animationNamed = (name: string): Animation => byName(project.animations, 'animation', name)
const boneNamed = (name: string): Id => byName(project.bones, 'bone', name).id
const nameOf = (bone: Id): string => get(project.bones, bone).name
const look = (posed?: Posed): number[] => posed?.shownParts().flatMap((it) => [...it.vertices, ...it.tint]) ?? []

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

/** How far each foot is above the ground. A pixel that stands on it has its centre half a pixel up. */
async function heightsOf(posed: Posed): Promise<{ left: number; right: number }> {
  return { left: (await soleOf(posed, 'foot-left')).y - 0.5, right: (await soleOf(posed, 'foot-right')).y - 0.5 }
}

function eventsOf(animation: Animation, name: string): unknown[] {
  const keys = findTrack(animation, name, 'event')?.keys ?? []
  return keys.map(({ time, value }) => [frameOfTime(time, animation.fps), value])
}

test('the sample opens with no problems and nothing to save', async () => {
  expect([findProblems(project, catalog), notices]).toEqual([[], []])
  const saved = await readProject(library.folder)
  expect(reconcile(saved, catalog).project).toBe(saved)
})

test('it shows twenty parts or more, uses all its art, and has its five animations', () => {
  expect(new Posed(project).shownParts().length).toBeGreaterThanOrEqual(20)
  const used = project.parts.flatMap((part) => ('image' in part ? get(project.images, part.image).path : []))
  expect(new Set(used)).toEqual(new Set(catalog.files.map(({ path }) => path)))
  expect(project.animations.map(({ name }) => name)).toEqual(['idle', 'walk', 'wave', 'run', 'jump'])
})

test('the tail and both scarf ends are modest meshes over chains of bones, and cut off no paint', async () => {
  expect(
    meshes.map(({ image, bones }) => [get(project.images, image).path, bones.map(({ bone }) => nameOf(bone))]),
  ).toEqual([
    ['art/tail.png', TAIL],
    ['art/scarf-end.png', SCARF],
    ['art/winter/scarf-end.png', SCARF],
  ])
  for (const mesh of meshes) {
    const image = get(project.images, mesh.image)
    const bitmap = await library.pixels(image.hash ?? '')
    expect(bitmap && countCutOff(mesh, image, bitmap)).toBe(0)
    expect(mesh.points.length / 2).toBeLessThanOrEqual(70)
  }
})

describe.each(project.animations)('$name', (animation) => {
  const poses = posesOf(animation)

  test('ends as it starts', () => {
    expectNear(look(poses.at(-1)), look(poses[0]), 0.01)
    expect(poses.at(-1)?.pose.slotParts).toEqual(poses[0].pose.slotParts)
  })

  test('folds no triangle of a mesh over', () => {
    for (const mesh of meshes) {
      const areas = poses.flatMap((posed) => {
        const { vertices } = new PosedMesh(posed, mesh)
        return Array.from({ length: mesh.triangles.length / 3 }, (_, i) => {
          const [a, b, c] = mesh.triangles.slice(i * 3, i * 3 + 3).map((corner) => vertices[corner])
          return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
        })
      })
      expect(new Set(areas.map(Math.sign)).size).toBe(1)
    }
  })

  test('leaves it to the spring to bend the scarf', () => {
    const bones = SCARF.map(boneNamed)
    const moving = bones.filter((id) => (findTrack(animation, id, 'rotation')?.keys.length ?? 0) > 1)
    // Standing still shakes nothing, so there a breeze is keyed on the first bone.
    expect(moving.map(nameOf)).toEqual(animation.name === 'idle' ? ['scarf-end'] : [])
    expect(byName(project.constraints, 'constraint', 'scarf')).toMatchObject({ type: 'spring', bones })
    const rises = poses.map((posed) => posed.tip(bones[3]).y - posed.joint(bones[3]).y)
    expect(Math.max(...rises) - Math.min(...rises)).toBeGreaterThan(3)
  })

  test('keeps every IK tip on its target', () => {
    const misses = poses.flatMap((posed) =>
      project.constraints
        .filter((constraint) => constraint.type === 'ik')
        .map(({ bones, target }) => distance(posed.tip(bones[bones.length - 1]), posed.joint(target))),
    )
    expect(Math.max(...misses)).toBeLessThan(0.01)
  })

  test('never sinks into the ground, and leaves it only to run or jump', async () => {
    const heights = (await Promise.all(poses.map(heightsOf))).map(({ left, right }) => Math.min(left, right))
    expect(Math.min(...heights)).toBeGreaterThan(-1)
    if (['run', 'jump'].includes(animation.name)) expect(Math.max(...heights)).toBeGreaterThan(30)
    else expect(Math.max(...heights)).toBeLessThan(1)
  })

  test('has a footstep on each frame where a foot lands', async () => {
    const frames = await Promise.all(poses.filter((_, i) => i % 2 === 0).map(heightsOf))
    if (animation.loop) frames.pop()
    const landings = frames.flatMap((now, frame) =>
      (['left', 'right'] as const)
        .filter((side) => now[side] < 0.3 && (frames.at(frame - 1) ?? now)[side] >= 0.3)
        .map((side) => [frame, side]),
    )
    expect(eventsOf(animation, 'footstep')).toEqual(landings)
  })
})

test('the jump starts in the rest pose, and falls freely from takeoff to landing', () => {
  const jump = animationNamed('jump')
  const poses = posesOf(jump)
  expectNear(look(poses[0]), look(new Posed(project)), 0.01)
  expect([eventsOf(jump, 'takeoff'), eventsOf(jump, 'land')]).toEqual([[[11, null]], [[27, null]]])
  const { id } = byName(project.bones, 'bone', 'hips')
  const heights = poses.slice(11 * 2, 27 * 2 + 1).map((posed) => posed.joint(id).y)
  const pulls = heights.slice(2).map((y, i) => y - 2 * heights[i + 1] + heights[i])
  expect(Math.max(...pulls) / Math.min(...pulls)).toBeGreaterThan(0.9)
})

test('the tail fluffs just after the jump lands', () => {
  const jump = animationNamed('jump')
  const keys = jump.tracks.filter((track) => track.property === 'deform').flatMap((track) => track.keys)
  expect(keys.map(({ time, value }) => [frameOfTime(time, jump.fps), value.length > 0])).toEqual([
    [27, false],
    [32, true],
    [41, false],
  ])
})

test('the eyes and brows go with the look bone, and the ears against it', () => {
  const leader = boneNamed('look')
  expect(findTrack(animationNamed('idle'), leader, 'y')).toBeDefined()
  const rest = new Posed(project)
  const turned = new Posed(project, null, {
    trial: [{ target: leader, property: 'y', value: rest.value(leader, 'y') + 40 }],
  })
  const shiftOf = (id: Id): number => turned.joint(id).x - rest.joint(id).x
  const shares = ['eyes', 'brows', 'ear-right', 'ear-left'].map((name) => shiftOf(boneNamed(name)) / shiftOf(leader))
  expectNear(shares, [0.12, 0.15, -0.1, -0.1], 0.001)
})

test.each(['idle', 'walk', 'run'])('in %s, the tail has its keys on the same frames, and its tip trails', (name) => {
  const animation = animationNamed(name)
  const tail = TAIL.map(boneNamed)
  const times = tail.map((id) => findTrack(animation, id, 'rotation')?.keys.map(({ time }) => time))
  expect(times).toEqual([times[0], times[0], times[0]])
  const poses = posesOf(animation)
  const [base, middle, tip] = tail.map((id) => {
    const angles = poses.map((posed) => posed.value(id, 'rotation'))
    return angles.findIndex((angle) => angle > Math.max(...angles) - 1e-3)
  })
  expect(middle).toBeGreaterThan(base)
  expect(tip).toBeGreaterThan(middle)
})

test.each([
  ['walk', 8],
  ['run', 4],
])('in the %s, both feet lie flat for a while, and then the ground passes at one speed', (animation, halfFrames) => {
  const poses = posesOf(animationNamed(animation))
  const rest = new Posed(project)
  const steps = ['foot-left', 'foot-right'].map((name) => {
    const { id } = byName(project.bones, 'bone', name)
    const isFlat = (posed: Posed): boolean =>
      Math.abs(posed.joint(id).y - rest.joint(id).y) + Math.abs(posed.tip(id).y - rest.tip(id).y) < 0.01
    return poses
      .slice(1)
      .flatMap((to, i) => (isFlat(poses[i]) && isFlat(to) ? to.joint(id).x - poses[i].joint(id).x : []))
  })
  expect(Math.min(...steps.map(({ length }) => length))).toBeGreaterThanOrEqual(halfFrames)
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
    const moment = { animation: animationNamed('wave').id, time: 1 }
    expect(artOf(wearing(['winter'], moment))).toContain('art/winter/hand-left-open.png')
    for (const at of [null, moment]) {
      const [plain, winter] = [wearing([], at), wearing(['winter'], at)]
      expect(artOf(winter)).toEqual(artOf(plain).map((path) => path.replace(clothes, '/winter/$1')))
      const centres = (posed: Posed): number[] =>
        posed
          .shownParts()
          .filter(({ part }) => part.type === 'sprite')
          .flatMap(({ vertices: v }) => [(v[0] + v[4]) / 2, (v[1] + v[5]) / 2])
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
