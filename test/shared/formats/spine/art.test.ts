import { expect, test } from 'vitest'
import { pngFile, solid } from '../../../support/art-files'
import { onCanvas, painted, pattern, pixelAt } from '../../../support/pixels'
import { posedAt, readRigFrom } from '../../../support/rig-files'
import { region, spineRig } from '../../../support/spine-files'

const ARM = pattern(4, 3)
const rig = (attachment = {}, skeleton = {}) => {
  const json = spineRig({ attachments: { arm: { arm: region(attachment) } } })
  return { ...json, skeleton: { ...json.skeleton, ...skeleton } }
}
const armFrom = async (files, json = rig()) =>
  (await readRigFrom({ 'hero.json': json, ...files })).art.get('art/arm.png')
const paged = (fields, art = ARM, header = '') => ({
  'hero.atlas': `page.png\nsize: 8, 8\n${header}arm\n${fields}\n`,
  'page.png': pngFile(onCanvas(art, 8, 8, 2, 1)),
})

test('a trimmed image gets its margins back; their offset is from the bottom left', async () => {
  expect(await armFrom(paged('bounds: 2, 1, 4, 3\noffsets: 1, 2, 7, 9'))).toEqual(onCanvas(ARM, 7, 9, 1, 4))
})

test.each(['rotate: 90', 'rotate: true'])('an image that was packed with "%s" is turned upright', async (rotate) => {
  const turnedLeft = painted(3, 4, (x, y) => pixelAt(ARM, 3 - y, x))
  expect(await armFrom(paged(`bounds: 2, 1, 4, 3\n${rotate}`, turnedLeft))).toEqual(ARM)
})

test('an old atlas, with CRLF and blank lines, reads the same', async () => {
  const atlas =
    '\r\npage.png\r\nsize: 8,8\r\nformat: RGBA8888\r\n\r\narm\r\n  rotate: false\r\n  xy: 2, 1\r\n  size: 4, 3\r\n  orig: 7, 9\r\n  offset: 1, 2\r\n  index: -1\r\n'
  expect(await armFrom({ ...paged(''), 'hero.atlas': atlas })).toEqual(onCanvas(ARM, 7, 9, 1, 4))
})

test('premultiplied colours are divided by their alpha', async () => {
  const files = paged('bounds: 2, 1, 4, 3', solid(4, 3, [51, 20, 0, 51]), 'pma: true\n')
  expect(await armFrom(files)).toEqual(solid(4, 3, [255, 100, 0, 51]))
})

test('art from a scaled atlas shows at the size that the rig gives', async () => {
  const { project } = await readRigFrom({
    'hero.json': rig({ width: 8, height: 6 }),
    ...paged('bounds: 2, 1, 4, 3', ARM, 'scale: 0.5\n'),
  })
  expect([...posedAt(project).shownParts()[0].vertices]).toEqual([-4, -3, 4, -3, 4, 3, -4, 3])
})

test('the atlas that has the images is found under any name, with its second page', async () => {
  const files = {
    'hero.atlas': 'other.png\nsize: 1, 1\ntail\nbounds: 0, 0, 1, 1\n',
    'everyone.atlas.txt':
      'first.png\nsize: 1, 1\nleg\nbounds: 0, 0, 1, 1\n\nsecond.png\nsize: 4, 3\narm\nbounds: 0, 0, 4, 3\n',
    'second.png': pngFile(ARM),
  }
  expect(await armFrom(files)).toEqual(ARM)
})

test('the images that the rig was made with come before its atlas', async () => {
  const whole = pattern(8, 6, 5)
  expect(
    await armFrom({ ...paged('bounds: 2, 1, 4, 3'), 'paint/arm.png': pngFile(whole) }, rig({}, { images: './paint/' })),
  ).toEqual(whole)
})

test('a name that is a path out of the project stays inside it', async () => {
  const json = rig({ path: '../../etc/con' })
  const { project } = await readRigFrom({
    'hero.json': json,
    'a.atlas': 'p.png\nsize: 4, 3\n../../etc/con\nbounds: 0, 0, 4, 3\n',
    'p.png': pngFile(ARM),
  })
  expect(project.images.map(({ path }) => path)).toEqual(['art/etc/con_.png'])
})

test('one missing image is reported, and keeps its place', async () => {
  const json = spineRig({ attachments: { arm: { arm: region() }, tail: { tail: region() } } })
  const { project, report } = await readRigFrom({ 'hero.json': json, ...paged('bounds: 2, 1, 4, 3') })
  expect(report).toMatchObject([{ kind: 'left out', things: ['art/tail.png'] }])
  expect(project.images[1]).toMatchObject({ width: 20, height: 10 })
})

test.each([
  [{}, 'none of its images, such as "arm", was found'],
  [{ 'hero.atlas': paged('bounds: 2, 1, 4, 3')['hero.atlas'] }, 'page.png: this image is missing'],
  [paged('bounds: 7, 1, 4, 3'), 'hero.atlas: "arm": it lies outside its page'],
  [paged('bounds: 2, 1, four, 3'), 'hero.atlas: line 3'],
])('art that cannot be had is refused, with the file and the cause: %#', async (files, message) => {
  await expect(armFrom(files)).rejects.toThrow(message)
})
