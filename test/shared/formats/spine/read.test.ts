import { expect, test } from 'vitest'
import { fuzz, mutationsOf } from '../../../support/mutations'
import { posedAt, readRigFrom } from '../../../support/rig-files'
import { region, RICH_RIG, spineFiles, spineRig } from '../../../support/spine-files'

const read = (spec) => readRigFrom(spineFiles(spineRig(spec)))
const rotationAt = ({ project }, time) => posedAt(project, 'go', time).local(project.bones[0].id).rotation

test('version 4 turns as far as its keys say, and 3.8 the short way', async () => {
  const animations = (field) => ({ go: { bones: { root: { rotate: [{ [field]: 10 }, { time: 1, [field]: 350 }] } } } })
  expect(rotationAt(await read({ animations: animations('value') }), 0.5)).toBeCloseTo(180)
  expect(rotationAt(await read({ version: '3.8.99', animations: animations('angle') }), 0.5)).toBeCloseTo(0)
})

test('the curves of 3.8 are shares of their segment', async () => {
  const rotate = [
    { curve: 0.25, c2: 0, c3: 0.5, c4: 1 },
    { time: 1, angle: 80 },
  ]
  // Half-way along that Bézier, x is 3/8 × (0.25 + 0.5) + 1/8, and y is 1/2.
  expect(
    rotationAt(await read({ version: '3.8.99', animations: { go: { bones: { root: { rotate } } } } }), 0.40625),
  ).toBeCloseTo(40, 3)
})

test('events keep their names and values', async () => {
  const { project } = await readRigFrom(spineFiles(RICH_RIG))
  expect(project.animations[0].tracks.at(-1)).toEqual({
    target: 'step',
    property: 'event',
    keys: [{ time: 0.5, value: 3 }],
  })
})

test('physics becomes a spring, and all that has no counterpart is reported with what it affects', async () => {
  const { project, report } = await read({
    bones: [{ name: 'root' }, { name: 'hair', parent: 'root', length: 30 }],
    slots: [
      { name: 'arm', bone: 'root', dark: '330000' },
      { name: 'mask', bone: 'root' },
    ],
    attachments: {
      arm: { arm: region() },
      mask: { window: { type: 'clipping', vertexCount: 3, vertices: [0, 0, 1, 0, 0, 1] } },
    },
    physics: [{ name: 'sway', bone: 'hair', rotate: 1, strength: 120, mass: 2 }],
    path: [{ name: 'rail', bones: ['hair'] }],
    events: { bang: { audio: 'bang.ogg' } },
  })
  expect(project.constraints).toMatchObject([{ type: 'spring', name: 'sway', stiffness: 60, swing: 1, bounce: 0 }])
  expect(report.map(({ kind, things }) => `${kind}: ${things}`)).toEqual([
    'left out: arm',
    'approximate: sway',
    'left out: hair',
    'left out: window',
    'left out: bang',
  ])
})

test.each([
  [{ 'hero.skel': new Uint8Array([1, 2, 3]) }, 'binary format. In Spine, export it as JSON, version 4.2'],
  [
    { 'hero.json': spineRig({ version: '4.3.02' }) },
    'it is from Spine 4.3, and Sinew reads 3.8 to 4.2. In Spine, export it as JSON',
  ],
  [{ 'hero.json': spineRig({ version: '3.7.94' }) }, 'it is from Spine 3.7'],
  [{ 'hero.json': { frames: {} } }, 'it is not a Spine, DragonBones or SkelForm rig'],
  [
    { 'hero.json': spineRig({ bones: [{ name: 'a', parent: 'b' }] }) },
    'it uses a parent bone "b" that it does not have',
  ],
  [{ 'hero.json': spineRig({ bones: [{ name: 'a', x: 'far' }] }) }, /bones.*0.*x/],
])('a file that cannot be read says why: %#', async (files, message) => {
  await expect(async () => readRigFrom(files)).rejects.toThrow(message)
})

test('a damaged file gives a rig that poses, or a clear refusal', async () => {
  expect(await fuzz(mutationsOf(RICH_RIG), (json) => readRigFrom(spineFiles(json)), 500)).toBeGreaterThan(0.15)
})
