import { expect, test } from 'vitest'
import { addAnimation } from '../../../shared/edit/animations'
import { showPart } from '../../../shared/edit/pose'
import { patch } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { rename } from '../../../shared/edit/rename'
import { addSkin, dressSkin, setPartSkin } from '../../../shared/edit/skins'
import { matchByName } from '../../../shared/edit/skins/matching'
import { validateProject } from '../../../shared/model/parse'
import { get } from '../../../shared/model/query'
import { Posed } from '../../../shared/pose/posed'
import { artOf, idOf, largestGap, leg, picture } from './rigs'

const inFolder = (folder, name, ...size) => ({ ...picture(name, ...size), path: `${folder}/${name}.png` })

function dressed(project, folder, ...pictures) {
  const skin = addSkin(project, folder)
  return { id: skin.id, project: dressSkin(skin.project, skin.id, pictures) }
}

function filesShown(project, skins, moment = null) {
  return new Posed(project, moment, { skins }).shownParts().map(({ part }) => get(project.images, part.image).path)
}

test('a folder of images with the same names makes a skin, and skins stack with the later one winning', () => {
  const coat = dressed(leg().project, 'coat', inFolder('coat', 'Arm'), inFolder('coat', 'thigh'))
  const { project, id: sword } = dressed(coat.project, 'sword', inFolder('sword', 'arm'))
  expect(filesShown(validateProject(project), [])).toEqual(['thigh.png', 'shin.png', 'arm.png'])
  expect(filesShown(project, [coat.id, sword])).toEqual(['coat/thigh.png', 'shin.png', 'sword/arm.png'])
  expect(filesShown(project, [sword, coat.id])).toEqual(['coat/thigh.png', 'shin.png', 'coat/Arm.png'])
})

test('a larger image is centred on the one that it replaces, also after that was exported at twice the size', () => {
  const { project: start } = leg()
  const image = start.images.find(({ path }) => path === 'arm.png')
  const doubled = patch(start, 'images', image.id, { width: 80, height: 200, scale: 0.5, x: 6 })
  const { project, id } = dressed(doubled, 'coat', inFolder('coat', 'arm', 120, 240))
  expect(largestGap(artOf(project, 'arm', { skins: [id] }), [126, 240, 186, 240, 186, 360, 126, 360])).toBeLessThan(
    0.01,
  )
})

test('images are found by file name after slots were renamed; others are named as unmatched', () => {
  const { project: start } = leg()
  const project = rename(rename(start, idOf(start.slots, 'arm'), 'limb'), idOf(start.parts, 'arm'), 'sleeve')
  const found = matchByName(project, [inFolder('coat', 'arm'), inFolder('coat', 'hat')])
  expect([...found.values()].map((parts) => parts.map(({ name }) => name))).toEqual([['sleeve'], []])
})

test('dressing a skin again replaces its image, and keeps keys that name the old one', () => {
  const coat = dressed(leg().project, 'coat', inFolder('coat', 'arm'))
  const part = coat.project.parts.at(-1)
  const animation = addAnimation(coat.project)
  const moment = { animation: animation.id, time: 0 }
  const project = dressSkin(showPart(animation.project, moment, part.slot, part.id), coat.id, [inFolder('new', 'arm')])
  expect(filesShown(validateProject(project), [coat.id], moment).at(-1)).toBe('new/arm.png')
  expect([project.parts.length, project.images.length, project.animations[0].tracks.length]).toEqual([4, 4, 1])
})

test('a part that is renamed keeps its stand-ins, and deleting the skin leaves the first document', () => {
  const { project: start } = leg()
  const { project, id } = dressed(start, 'coat', inFolder('coat', 'arm'))
  expect(filesShown(rename(project, idOf(project.parts, 'arm'), 'sleeve'), [id]).at(-1)).toBe('coat/arm.png')
  expect(remove(project, [id])).toEqual(start)
})

test('a part that is moved into a skin shows only with it, and cannot take a name that the skin has', () => {
  const { project, id } = dressed(leg().project, 'coat', inFolder('coat', 'arm'))
  const moved = setPartSkin(project, idOf(project.parts, 'shin'), id)
  expect([[], [id]].map((skins) => filesShown(moved, skins).includes('shin.png'))).toEqual([false, true])
  expect(() => setPartSkin(project, idOf(project.parts, 'arm'), id)).toThrow('already has a part named “arm”')
})

test('deleting a skin hands its keys to the part of the same name in another', () => {
  const first = dressed(leg().project, 'coat', inFolder('coat', 'arm'))
  const second = dressed(first.project, 'cape', inFolder('cape', 'arm'))
  const part = second.project.parts.find(({ skin }) => skin === first.id)
  const animation = addAnimation(
    patch(remove(second.project, [idOf(second.project.parts, 'arm')]), 'slots', part.slot, { part: null }),
  )
  const moment = { animation: animation.id, time: 0 }
  const project = remove(showPart(animation.project, moment, part.slot, part.id), [first.id])
  expect(filesShown(validateProject(project), [second.id], moment).at(-1)).toBe('cape/arm.png')
})

test('of layers with one name, the one in the most alike groups is replaced', () => {
  const { project: start } = leg()
  const layer = (path) => ({
    path,
    id: null,
    left: 0,
    top: 0,
    canvasWidth: 99,
    canvasHeight: 99,
    order: 0,
    opacity: 1,
    visible: true,
    blend: 'normal',
  })
  const project = start.images.reduce(
    (changed, { id, hash }) => patch(changed, 'images', id, { path: 'hero.psd', layer: layer(`${hash}/Layer 1`) }),
    start,
  )
  const found = matchByName(project, [{ ...picture('Layer 1'), path: 'hero.psd', layer: layer('shin/coat/Layer 1') }])
  expect([...found.values()].flat().map(({ name }) => name)).toEqual(['shin'])
})
