import { expect, test } from 'vitest'
import { artFileOf, digestArt } from '../../../main/art/digest'
import { layOutLayers } from '../../../shared/edit/art/lay-out'
import { backdropsOf, makeOutfitSkins } from '../../../shared/edit/art/tidy-layers'
import { newProject } from '../../../shared/edit/bones'
import { get } from '../../../shared/model/query'
import { Posed } from '../../../shared/pose/posed'
import { psdFile, solid } from '../../support/art-files'

const layer = (name, side = 4) => ({ name, bitmap: solid(side, side, [9, 9, 9, 255]) })
const group = (name, ...children) => ({ name, children })
const namesOf = (things) => things.map(({ name }) => name)

async function laidOut(...layers) {
  const file = artFileOf('hero.psd', await digestArt(psdFile({ width: 20, height: 20, layers })))
  return { file, project: layOutLayers(newProject(), file) }
}

test.each([
  [
    [layer('paper', 20), layer('wash', 20), layer('hero'), layer('vignette', 20)],
    ['paper', 'wash'],
  ],
  [[layer('hero'), layer('vignette', 20)], []],
  [[layer('portrait', 20)], []],
])('backdrops are the layers that fill the canvas behind others (%#)', async (layers, names) => {
  const { project, file } = await laidOut(...layers)
  expect(namesOf(backdropsOf(project, file))).toEqual(names)
})

test('SkelForm’s outfits show as painted, until each is made a skin', async () => {
  const { project: start, file } = await laidOut(
    group('head', layer('skull'), group('hat', layer('top hat'), group('$"Winter"', layer('cap')))),
  )
  expect([start.skins, namesOf(start.bones), new Posed(start).shownParts().length]).toEqual([
    [],
    ['root', 'head', 'hat'],
    3,
  ])
  const project = makeOutfitSkins(start, file)
  const wearing = ({ id }) => namesOf(new Posed(project, null, { skins: [id] }).shownParts().map(({ part }) => part))
  expect(project.skins.map(wearing)).toEqual([
    ['skull', 'cap'],
    ['skull', 'top hat'],
  ])
})

test('layers of one name in two skins share a slot only on one bone', async () => {
  const { project } = await laidOut(
    group('Summer [skin]', group('arm', layer('Layer 1')), group('leg', layer('Layer 1'))),
    group('Winter [skin]', group('arm', layer('Layer 1')), group('leg', layer('Layer 1'))),
  )
  const boneOf = ({ slot }) => get(project.bones, get(project.slots, slot).bone).name
  expect([project.slots.length, project.parts.map(boneOf)]).toEqual([2, ['arm', 'leg', 'arm', 'leg']])
})

test('a group whose layers lie nearly on its middle gets a bone that is not turned', async () => {
  const { project } = await laidOut(group('torso', layer('coat', 400), { ...layer('button', 30), left: 385, top: 385 }))
  expect(project.bones.at(-1)).toMatchObject({ name: 'torso', length: 0, rotation: 0 })
})
