/** What the corpus lacks, in rigs of our own, against what Spine's runtime makes of the same files. */
import { expect, test } from 'vitest'
import { gapOf, posedAt, readRigFrom } from '../support/rig-files'
import { ATLAS, QUAD, region, RICH_RIG, spineFiles, spineRig } from '../support/spine-files'
import { loadSpine } from './spine-runtime'

const TIMES = [0, 0.05, 0.25, 0.35, 0.55, 0.75, 0.95]

async function compare(json, skins = []) {
  const { project, report } = await readRigFrom(spineFiles(json))
  const runtime = loadSpine(json, ATLAS)
  runtime.wear(skins)
  const poses = [
    runtime.poseAt(),
    ...Object.keys(json.animations ?? {}).flatMap((name) => TIMES.map((time) => runtime.poseAt(name, time))),
  ]
  const [rest, ...moving] = poses.map((pose) => gapOf(project, pose, skins).gap)
  return { project, report, poses, rest, moving: Math.max(0, ...moving) }
}

const turning = (bone, value = 150) => ({ go: { bones: { [bone]: { rotate: [{}, { time: 1, value }] } } } })

test.each([[[]], [['red']]])('a rig with a little of everything plays alike in the skins %j', async (skins) => {
  const { project, poses, rest, moving } = await compare(RICH_RIG, skins)
  expect(rest).toBeLessThan(0.1)
  expect(moving).toBeLessThan(0.1)
  for (const { animation, time, parts, shapes } of poses) {
    const posed = posedAt(project, animation, time, skins)
    const pathOf = ({ part }) => project.images.find(({ id }) => id === part.image).path
    expect(posed.shownParts().map(pathOf)).toEqual(parts.map(({ image }) => `art/${image}.png`))
    expect(posed.shownParts().map(({ tint }) => tint)).toEqual(
      parts.map(({ tint }) => tint.map((value) => expect.closeTo(value, 2))),
    )
    expect(posed.shapes().map(({ vertices }, i) => [...vertices].slice(0, shapes[i].vertices.length))).toEqual(
      shapes.map(({ vertices }) => vertices.map((value) => expect.closeTo(value, 1))),
    )
  }
})

const MODES = ['normal', 'onlyTranslation', 'noRotationOrReflection', 'noScale', 'noScaleOrReflection']
const SCALES = [
  [1, 1],
  [2, 2],
  [-1, 1],
  [1, -1],
  [-1, -1],
  [2, 0.5],
  [-2, 0.5],
]

test.each(MODES.flatMap((mode) => SCALES.map((scale) => [mode, scale])))(
  'inheriting %s under a scale of %j',
  async (inherit, [scaleX, scaleY]) => {
    const bones = [
      { name: 'root', rotation: 20, scaleX, scaleY },
      { name: 'arm', parent: 'root', x: 30, y: 10, rotation: 35, scaleX: 1.5, shearY: 10, length: 40, inherit },
    ]
    const json = spineRig({
      bones,
      attachments: { arm: { arm: region({ x: 9 }) } },
      animations: { ...turning('arm'), all: turning('root').go },
    })
    const { rest, moving, report } = await compare(json)
    expect(rest).toBeLessThan(0.01)
    // Only under an uneven scale is there no counterpart, and then the report must say so.
    if (Math.abs(scaleX) === Math.abs(scaleY) || !/^no[SR]/.test(inherit)) expect(moving).toBeLessThan(0.01)
    else expect(report).toMatchObject([{ kind: 'approximate', things: ['arm'] }])
  },
)

test.each(['hold', 'once', 'loop', 'pingpong', 'onceReverse', 'loopReverse', 'pingpongReverse'])(
  'a sequence that plays %s',
  async (mode) => {
    const sequence = [{ time: 0.1, mode, index: 1, delay: 0.1 }, { time: 1 }]
    const { project, poses } = await compare(
      spineRig({
        attachments: { fire: { fire: region({ sequence: { count: 4, digits: 2, setup: 2 } }) } },
        animations: { go: { attachments: { default: { fire: { fire: { sequence } } } } } },
      }),
    )
    const shown = poses.map(({ animation, time }) => posedAt(project, animation, time).shownParts()[0].part.image)
    expect(shown.map((id) => project.images.find((image) => image.id === id).path)).toEqual(
      poses.map(({ parts }) => `art/${parts[0].image}.png`),
    )
  },
)

test.each([true, false])('a linked mesh plays its source’s deform keys only if it says so: %s', async (timelines) => {
  const json = spineRig({
    attachments: { cape: { arm: { ...QUAD, vertices: [0, 0, 30, 2, 28, 14, -3, 11] } } },
    skins: [
      { name: 'red', attachments: { cape: { arm: { type: 'linkedmesh', path: 'leg', parent: 'arm', timelines } } } },
    ],
    animations: {
      go: {
        attachments: {
          default: {
            cape: {
              arm: {
                deform: [
                  { time: 0.2, vertices: [5, 5] },
                  { time: 1, offset: 3, vertices: [9] },
                ],
              },
            },
          },
        },
      },
    },
  })
  expect((await compare(json, ['red'])).moving).toBeLessThan(0.01)
})

const ARM = [
  { name: 'root', rotation: 15 },
  { name: 'upper', parent: 'root', length: 60, rotation: 20 },
  { name: 'lower', parent: 'upper', x: 60, length: 50, rotation: 30 },
  { name: 'target', parent: 'root', x: 70, y: 30, rotation: 25, scaleX: 1.3 },
]
const reaching = {
  go: { bones: { target: { translate: [{}, { time: 1, x: 70, y: -50 }], rotate: [{}, { time: 1, value: 70 }] } } },
}

test.each([
  { bones: ['upper'] },
  { bones: ['upper'], mix: 0.4 },
  { bones: ['upper', 'lower'] },
  { bones: ['upper', 'lower'], bendPositive: false, mix: 0.6 },
  { bones: ['upper', 'lower'], softness: 25 },
  { bones: ['upper', 'lower'], stretch: true },
])('IK with %j', async (ik) => {
  const { rest, moving } = await compare(
    spineRig({ bones: ARM, ik: [{ name: 'ik', target: 'target', ...ik }], animations: reaching }),
  )
  expect(Math.max(rest, moving)).toBeLessThan(0.05)
})

const OFFSETS = { rotation: 20, x: 8, y: -6, scaleX: 0.2, shearY: 5 }
const MIXES = { mixRotate: 0.7, mixX: 0.5, mixY: -0.3, mixScaleX: 0.6, mixShearY: 0.4 }
const following = (settings) =>
  spineRig({
    bones: ARM,
    transform: [{ name: 'copy', bones: ['lower'], target: 'target', ...settings }],
    animations: reaching,
  })

test.each([{}, OFFSETS, { ...OFFSETS, ...MIXES }])('a transform constraint with %j', async (settings) => {
  const { rest, moving, report } = await compare(following(settings))
  expect(Math.max(rest, moving)).toBeLessThan(0.05)
  expect(report).toEqual([])
})

test.each([{ local: true }, { relative: true }, { local: true, relative: true }])(
  'a transform constraint that is %j keeps its rest pose, and is reported',
  async (kind) => {
    const { rest, report } = await compare(following({ rotation: 20, x: 8, mixShearY: 0, mixScaleX: 0, ...kind }))
    expect(rest).toBeLessThan(0.05)
    expect(report).toMatchObject([{ kind: 'approximate', things: ['copy'] }])
  },
)
