import { describe, expect, it } from 'vitest'
import { crop } from '../../../../shared/image/bitmap'
import { encodePng } from '../../../../shared/image/encode-png'
import { boundsOf } from '../../../../shared/math/point'
import { pointsOf } from '../../../../shared/math/polygon'
import { expectNear } from '../../../support/numbers'
import { onCanvas, painted, pattern, pixelAt } from '../../../support/pixels'
import { readRigFrom } from '../../../support/rig-files'
import { ART, at, ATLAS, fileOf, LINEAR, PAGE, poseOf, QUAD, read, reported, showing, shownAt } from './rigs'

const boxOf = ({ vertices }) => Object.values(boundsOf(pointsOf(vertices)))
const verticesAt = (project, time?, place = 0) => poseOf(project, time).shownParts()[place].vertices

describe('DragonBones displays', () => {
  it('hangs an image from its pivot', async () => {
    const { project } = await read(showing({ s: [{ name: 'a', pivot: { x: 0, y: 1 }, transform: at(100, 0, 90, 2) }] }))
    expectNear(boxOf(poseOf(project).shownParts()[0]), [100, -40, 110, 0], 1e-4)
  })

  it('places and deforms a mesh through its transform, and those that share it', async () => {
    const sharing = { type: 'mesh', name: 'b', share: 'quad' }
    const frame = [
      { duration: 2, ...LINEAR },
      { duration: 0, offset: 1, vertices: [4] },
    ]
    const { project } = await read({
      ...showing({ s: [{ ...QUAD, transform: at(100, 0, 90) }], t: [sharing], u: [{ ...sharing, inheritFFD: false }] }),
      animation: [{ duration: 2, ffd: [{ slot: 's', name: 'quad', frame }] }],
    })
    expectNear(verticesAt(project, 0.1), [103, 10, 105, -10, 95, -10, 95, 10], 1e-3)
    expectNear(
      [1, 2].map((place) => verticesAt(project, 0.1, place)[1]),
      [3, 5],
      1e-3,
    )
  })

  it('skins a mesh from a bind pose that is not the rest pose', async () => {
    const weights = [1, 0, 1, 1, 1, 1, 2, 0, 0.5, 1, 0.5, 1, 0, 1]
    const poses = { slotPose: [1, 0, 0, 1, 10, 0], bonePose: [1, 0, 1, -1, 0, 20, 0, 0, 1, 0, 0, 1, 0, 0] }
    const { project } = await read({
      ...showing({ s: [{ ...QUAD, weights, ...poses }] }),
      bone: [{ name: 'root' }, { name: 'tip', parent: 'root', transform: at(50, 0) }],
    })
    expectNear(verticesAt(project), [0, 5, 45, 0, 37.5, -2.5, 0, -5], 1e-3)
  })

  it('makes hit polygons of bounding boxes', async () => {
    const box = { type: 'boundingBox', name: 'box', width: 40, height: 20, transform: at(0, 10) }
    const polygon = { ...box, subType: 'polygon', vertices: [0, 0, 8, 0, 0, 6] }
    const { project } = await read(showing({ p: [box], q: [{ ...box, subType: 'ellipse' }], r: [polygon] }))
    expectNear(poseOf(project).shapes().flatMap(boxOf), [-20, -20, 20, 0, -20, -20, 20, 0, 0, -16, 8, -10], 1e-4)
  })

  it('lets a skin replace a slot’s displays by their places in its list', async () => {
    const rig = showing({ s: [{ name: 'a' }, { name: 'a' }], t: [{ name: 'a' }] })
    const { project } = await read({
      ...rig,
      skin: [...rig.skin, { name: 'gold', slot: [{ name: 's', display: [{ name: 'b' }] }] }],
      animation: [{ slot: [{ name: 's', displayFrame: [{ value: 1 }] }] }],
    })
    expect(shownAt(project, undefined, ['gold'])).toEqual(['s:b', 't:a'])
    expect([shownAt(project, 0), shownAt(project, 0, ['gold'])]).toEqual([['s:a', 't:a'], ['t:a']])
  })
})

describe('DragonBones art', () => {
  const withArt = (files, display = [{ name: 'a' }]) =>
    readRigFrom({ 'hero_ske.json': fileOf(showing({ s: display })), ...files })
  const packed = (region, more = {}) => ({
    ...ART,
    'hero_tex.json': { ...more, SubTexture: [{ name: 'a', ...region }] },
  })
  const TRIMMED = { x: 2, y: 3, width: 4, height: 5, frameX: -1, frameY: -2, frameWidth: 8, frameHeight: 10 }

  it('gives a trimmed image its margins back', async () => {
    const { art } = await withArt(packed(TRIMMED))
    expect(art.get('art/a.png')).toEqual(onCanvas(crop(PAGE, [2, 3, 4, 5]), 8, 10, 1, 2))
  })

  it('spreads a mesh’s UVs over what was packed', async () => {
    const { project } = await withArt(packed(TRIMMED), [QUAD])
    expectNear(project.parts[0].points, [-3, 3, 1, 3, 1, -2, -3, -2])
  })

  it('turns a rotated image back', async () => {
    const { art } = await withArt(packed({ x: 2, y: 3, width: 4, height: 6, rotated: true }))
    expect(art.get('art/a.png')).toEqual(painted(6, 4, (x, y) => pixelAt(PAGE, 5 - y, 3 + x)))
  })

  it('shows the art of a scaled atlas at full size', async () => {
    const { project } = await withArt(packed({ width: 10, height: 4 }, { scale: 0.5 }))
    expectNear(boxOf(poseOf(project).shownParts()[0]), [-10, -4, 10, 4])
  })

  it('finds the pages of an atlas that has another name', async () => {
    const files = {
      'notes.json': '{ not json',
      'one.json': { imagePath: 'first.png', SubTexture: [ATLAS.SubTexture[0]] },
      'first.png': ART['hero_tex.png'],
      'two.json': { imagePath: 'renamed.png', SubTexture: [ATLAS.SubTexture[1]] },
      'two.png': encodePng(pattern(32, 32, 5)),
    }
    const { art } = await withArt(files, [{ name: 'a' }, { name: 'b' }])
    expect([...art.values()]).toEqual([crop(PAGE, [0, 0, 20, 10]), crop(pattern(32, 32, 5), [0, 10, 8, 6])])
  })

  it('prefers its own atlas to that of another rig in the folder', async () => {
    const other = { 'foe_tex.json': ATLAS, 'foe_tex.png': encodePng(pattern(32, 32, 5)) }
    expect((await withArt({ ...other, ...ART })).art.get('art/a.png')).toEqual(crop(PAGE, [0, 0, 20, 10]))
  })

  it('takes loose images, and names those that are missing', async () => {
    const rig = await withArt({ 'hero_texture/parts/a.png': ART['hero_tex.png'] }, [{ name: 'parts/a' }, { name: 'b' }])
    expect([rig.art.get('art/parts/a.png'), reported(rig, 'not found')]).toEqual([PAGE, ['art/b.png']])
  })
})
