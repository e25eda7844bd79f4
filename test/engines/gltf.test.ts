import { expect, test } from 'vitest'
import { documentOf } from '../support/documents'
import { posedAt } from '../support/rig-files'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { everyFeature } from './every-feature'
import { faultsIn, loadGltf } from './gltf-runtime'
import { randomSubject } from './random-rigs'
import { exportOf, SUBJECTS } from './subjects'

async function play(subject, settings) {
  const { files, report } = await exportOf('gltf', subject, { skins: subject.skins, ...settings })
  const [bytes] = files.values()
  return { files, bytes, report, ...(await loadGltf(bytes)) }
}

/** `sinew pose` lists wholly transparent parts, which the export hides. This puts those back, and no others. */
function withTransparent({ project, skins }, played) {
  const parts = [...played.parts]
  for (const [i, { part, tint }] of posedAt(project, played.animation, played.time, skins).shownParts().entries()) {
    const slot = project.slots[part.slot].name
    if (tint[3] < 1e-3 && parts[i]?.slot !== slot) parts.splice(i, 0, { slot })
  }
  return { ...played, parts }
}

function worstIn(subject, poseAt) {
  const poses = [poseAt(), ...momentsOf(subject.project).map(({ animation, time }) => poseAt(animation, time))]
  return worstOf(
    subject,
    poses.map((played) => withTransparent(subject, played)),
  )
}

const withProject = (subject, changes) => ({ ...subject, project: { ...subject.project, ...changes } })

test.each(Object.keys(SUBJECTS))('%s is valid glTF, and Three plays it as we do on every frame', async (name) => {
  const subject = await SUBJECTS[name]()
  const { files, bytes, poseAt, animations, json } = await play(subject)
  expect([...files.keys()]).toEqual([expect.stringMatching(/\.glb$/)])
  expect(await faultsIn(bytes)).toEqual([])
  const worst = worstIn(subject, poseAt)
  expect(worst.gap, JSON.stringify(worst)).toBeLessThan(HALF_A_PIXEL)
  expect(animations.map((clip) => [clip.name, clip.duration, clip.userData.loop])).toEqual(
    subject.project.animations.map((own) => [own.name, expect.closeTo(own.duration, 4), own.loop]),
  )
  // Three restores the rest pose when an action stops. Other engines need every animation to key the same things.
  const keyed = json.animations.map(({ channels }) => JSON.stringify(channels.map(({ target }) => target)))
  expect(new Set(keyed).size).toBe(1)
})

test('random rigs are valid glTF', async () => {
  for (let seed = 0; seed < 12; seed++) expect(await faultsIn((await play(randomSubject(seed))).bytes)).toEqual([])
})

test('and on several pages', async () => {
  const { bytes, poseAt, json } = await play(everyFeature, { pageSide: 64 })
  expect(json.images.length).toBeGreaterThan(1)
  expect(await faultsIn(bytes)).toEqual([])
  expect(worstIn(everyFeature, poseAt).gap).toBeLessThan(HALF_A_PIXEL)
})

test.each([
  ['nothing', {}],
  ['a bone alone', { bones: [{ id: 'root' }] }],
  ['an empty animation of no length', { bones: [{ id: 'root' }], animations: [{ id: 'none', duration: 0 }] }],
])('a project with %s is valid', async (_, spec) => {
  const { bytes } = await play({ name: 'root', skins: [], project: documentOf(spec), bitmaps: new Map() })
  expect(await faultsIn(bytes)).toEqual([])
})

test('it holds between frames at 60 a second, and what jumps does so at once', async () => {
  const { poseAt } = await play(everyFeature)
  const poses = [...Array.from({ length: 60 }, (_, i) => poseAt('dance', i / 60)), poseAt('turn', 0.2497)]
  expect(worstOf(everyFeature, poses).gap).toBeLessThan(HALF_A_PIXEL)
})

test('a rotation from 0 to 360 is 180 half-way', async () => {
  const { poseAt } = await play(everyFeature)
  const axisAt = (time) => poseAt('dance', time).bones.spinner.slice(0, 2)
  expect([0.25, 0.5, 0.75].flatMap(axisAt)).toEqual([0, 1, -1, 0, 0, -1].map((value) => expect.closeTo(value, 3)))
})

test('an image swap shows on its frame, and is gone in the next animation', async () => {
  const { poseAt } = await play(everyFeature, { skins: [] })
  const faceAt = (...moment) => poseAt(...moment).parts.flatMap(({ slot, part }) => (slot === 'face' ? part : []))
  expect([faceAt('turn', 0.499), faceAt('turn', 0.5), faceAt('still', 0), faceAt('dance', 0.6)]).toEqual([
    ['open'],
    ['shut'],
    ['open'],
    [],
  ])
})

test('a weighted mesh is hidden while its alpha is 0, also late in a long animation', async () => {
  const [{ project }, steps] = [everyFeature, { curve: 'stepped' }]
  const keys = [1, 0, 1].map((value, i) => ({ ...steps, time: i * 20.1, value }))
  const tracks = [{ target: 'cloak', property: 'alpha', keys }]
  const animations = [{ ...project.animations[2], duration: 41, tracks }]
  const { bytes, poseAt } = await play(withProject(everyFeature, { animations, constraints: [] }))
  const shows = (time) => poseAt('still', time).parts.some(({ slot }) => slot === 'cloak')
  expect([20.09, 20.1, 40.19, 40.2].map(shows)).toEqual([true, false, false, true])
  expect(await faultsIn(bytes)).toEqual([])
})

test('art on a bone that is tiny at rest keeps its shape when the bone grows', async () => {
  const grown = (property) => ({ target: 'echo', property, keys: [{ time: 0, value: 1e5, curve: 'linear' }] })
  const subject = withProject(everyFeature, {
    bones: everyFeature.project.bones.map((bone) =>
      bone.id === 'echo' ? { ...bone, scaleX: 1e-5, scaleY: 1e-5 } : bone,
    ),
    constraints: [],
    animations: [{ ...everyFeature.project.animations[2], tracks: ['scaleX', 'scaleY'].map(grown) }],
  })
  const { poseAt } = await play(subject)
  expect(worstIn(subject, poseAt).gap).toBeLessThan(HALF_A_PIXEL)
})

test('the many keys of an eased deformation share the artist’s shapes', async () => {
  const { json } = await play(everyFeature)
  expect(json.meshes.flatMap(({ extras }) => extras.targetNames).toSorted()).toEqual([
    'cloak art 1',
    'face less alpha',
    'flag art 1',
    'flag less red',
  ])
})

test('events, hit polygons and points arrive', async () => {
  const { poseAt, animations, nodes } = await play(everyFeature)
  expect(animations[0].userData.events).toEqual([
    { name: 'footfall', time: expect.closeTo(0.1, 5), value: 'left' },
    { name: 'footfall', time: expect.closeTo(0.6, 5), value: 2.5 },
    { name: 'footfall', time: expect.closeTo(0.9, 5), value: null },
  ])
  const { bones } = poseAt('dance', 0.5)
  const [polygon, point] = posedAt(everyFeature.project, 'dance', 0.5).shapes()
  const near = (values) => [...values].map((value) => expect.closeTo(value, 0))
  const [[a, b, c, d, x, y], { points }] = [bones['hurt box'], nodes.get('hurt box').userData]
  const corners = [0, 2, 4, 6].map((i) => points.slice(i, i + 2))
  expect(corners.flatMap(([u, v]) => [a * u + c * v + x, b * u + d * v + y])).toEqual(near(polygon.vertices))
  expect(bones.muzzle.slice(4)).toEqual(near(point.vertices.slice(0, 2)))
  expect(poseAt('turn', 0.25).bones['hurt box'].slice(0, 4)).toEqual(near([0, 0, 0, 0]))
})

test.each([true, false])('art with uneven margins lies where it did, with trimming %s', async (trim) => {
  const { poseAt } = await play(everyFeature, { trim, skins: [] })
  const { vertices } = poseAt().parts.find(({ slot }) => slot === 'face')
  const [xs, ys] = [0, 1].map((axis) => vertices.filter((_, i) => i % 2 === axis))
  // The 50×44 image is centred on (-4, 180). Its paint is 30×24 from (3, 15), and keeps a pixel round it.
  expect([Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]).toEqual(
    (trim ? [-27, 5, 162, 188] : [-29, 21, 158, 202]).map((edge) => expect.closeTo(edge, 3)),
  )
})

test('art is unlit, and crisp art is not smoothed', async () => {
  const { nodes, json } = await play(withProject(everyFeature, { filter: 'crisp' }), { rest: true })
  expect(nodes.get('every feature art').material).toMatchObject({ isMeshBasicMaterial: true, transparent: true })
  expect(json.samplers).toMatchObject([{ magFilter: 9728, minFilter: 9728 }])
})

test('the report names what was baked and what was not carried', async () => {
  const { report } = await play(everyFeature)
  const thingsOf = (wanted) => report.filter(({ kind }) => kind === wanted).flatMap(({ things }) => things)
  expect(thingsOf('baked')).toEqual(expect.arrayContaining(['leg ik', 'copy', 'swing', 'cloak art', 'face', 'dance']))
  expect(thingsOf('approximate').toSorted()).toEqual(['additive', 'face', 'flag', 'multiply', 'screen'])
  expect(thingsOf('changed')).toEqual(['footfall', 'hurt box', 'muzzle'])
  expect(thingsOf('left out')).toEqual(['iron'])
})
