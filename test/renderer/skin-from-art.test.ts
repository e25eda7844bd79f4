import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { artFileOf, digestArt } from '../../main/art/digest'
import { commandById, stateOf } from '../../renderer/commands'
import { fillSkin, outfitsOf } from '../../renderer/editor/art/skin-from-art'
import { layOutLayers } from '../../shared/edit/art/lay-out'
import { placePictures } from '../../shared/edit/art/place-art'
import { makeOutfitSkins } from '../../shared/edit/art/tidy-layers'
import { newProject } from '../../shared/edit/bones'
import { patch } from '../../shared/edit/records'
import { get } from '../../shared/model/query'
import { artOf, leg, picture } from '../shared/edit/rigs'
import { psdFile, solid } from '../support/art-files'
import { expectNear } from '../support/numbers'
import { openEditor } from './driver'
import { forEach } from './random-motion'

const fileAt = (path, ...size) => ({ ...picture(path.split('/').at(-1), ...size), path: `${path}.png`, hash: path })

/** A slot for each `[name, path]`. */
const rigOf = (slots) =>
  slots.reduce(
    (project, [name, path]) => placePictures(project, [fileAt(path)], { name, centre: { x: 0, y: 0 } }).project,
    newProject(),
  )

function addFiles(editor, pictures) {
  const files = pictures.map((one) => ({ path: one.path, pictures: [one], layout: null, warnings: [], error: null }))
  editor.art.catalog = { ...editor.art.catalog, files: [...editor.art.catalog.files, ...files] }
  // The driver has pixels only for the art that it opened with, and sprites need none to be matched and placed.
  editor.art.load = () => Promise.resolve()
}

/** Clicks each offer of the Skins tab. */
function takeOffers(editor) {
  for (const { pictures, name } of outfitsOf(editor)) fillSkin(editor, pictures, { name })
}

const shownFiles = ({ project, posed }) => posed.shownParts().map(({ part }) => get(project.images, part.image).path)
const skinNames = ({ project }) => project.skins.map(({ name }) => name)

describe('a skin from a folder', () => {
  const LAYOUTS = {
    folders: (side, limb) => `${side}/${limb}`,
    suffixes: (side, limb) => `${limb}-${side}`,
    prefixes: (side, limb) => `${side}_${limb}`,
  }
  const PLACES = ['left', 'right'].flatMap((side) => ['leg', 'arm'].map((limb) => [side, limb]))

  test('puts each side’s art on that side, has the folder’s name, and takes later images too', () =>
    forEach(
      {
        layout: fc.constantFrom(...Object.keys(LAYOUTS)),
        root: fc.constantFrom('', 'art/'),
        painted: fc.shuffledSubarray(PLACES, { minLength: 2 }),
        byOffer: fc.boolean(),
      },
      async ({ layout, root, painted, byOffer }) => {
        const pathOf = (place) => root + LAYOUTS[layout](...place)
        const { editor } = await openEditor(rigOf(PLACES.map((place, i) => [`slot ${i}`, pathOf(place)])))
        const pictures = painted.map((place) => fileAt(`${root}winter/${place.join('/')}`))
        for (const some of [pictures.slice(1), pictures.slice(0, 1)]) {
          addFiles(editor, some)
          if (byOffer) takeOffers(editor)
          else
            fillSkin(
              editor,
              editor.art.pictures.filter(({ path }) => path.includes('winter')),
            )
        }
        const wanted = PLACES.map((place) =>
          painted.includes(place) ? `${root}winter/${place.join('/')}` : pathOf(place),
        )
        expect([skinNames(editor), shownFiles(editor)]).toEqual([['winter'], wanted.map((path) => `${path}.png`)])
      },
      40,
    ))

  test('finds its skin again after that was renamed, and leaves another folder’s alone', async () => {
    const { editor } = await openEditor(leg().project)
    addFiles(editor, [fileAt('skins/winter/arm'), fileAt('skins/summer/arm')])
    takeOffers(editor)
    editor.edits.apply('Rename', (project) => patch(project, 'skins', project.skins[0].id, { name: 'Snow' }))
    addFiles(editor, [fileAt('skins/winter/shin')])
    takeOffers(editor)
    const sizes = editor.project.skins.map(({ id }) => editor.project.parts.filter(({ skin }) => skin === id).length)
    expect([skinNames(editor), sizes]).toEqual([
      ['Snow', 'summer'],
      [2, 1],
    ])
  })

  test('matches by a slot’s name, and tells apart two slots that share one image', async () => {
    const slots = [
      ['Top Hat', 'Layer 7'],
      ['leg-left', 'leg-left'],
      ['leg-right', 'leg-left'],
    ]
    const { editor } = await openEditor(rigOf(slots))
    const pictures = ['leg-right', 'leg-left', 'top_hat'].map((name) => fileAt(`winter/${name}`))
    addFiles(editor, pictures)
    fillSkin(editor, pictures)
    expect(shownFiles(editor)).toEqual(pictures.map(({ path }) => path).reverse())
  })

  test('shows at the size of the art that it replaces, at whichever of its resolutions it was painted', () =>
    forEach(
      { factor: fc.constantFrom(0.5, 2, 3, 4), isRedrawn: fc.boolean(), margin: fc.nat(3) },
      async ({ factor, isRedrawn, margin }) => {
        const { project: start } = leg()
        const [width, height] = [40 * factor, 100 * factor]
        const redrawn = { width, height, opaque: [0, 0, width, height], scale: 1 / factor }
        const { editor } = await openEditor(patch(start, 'images', start.images[2].id, redrawn))
        const size = [40 + 2 * margin, 100 + 2 * margin].map((side) => side * (isRedrawn ? factor : 1))
        addFiles(editor, [fileAt('winter/arm', ...size)])
        takeOffers(editor)
        const [left, bottom, right, top] = [130 - margin, 250 - margin, 170 + margin, 350 + margin]
        const corners = [left, bottom, right, bottom, right, top, left, top]
        expectNear(artOf(editor.project, 'arm', { skins: editor.view.skins }), corners, 0.01)
      },
      20,
    ))
})

test('art can be moved to a new skin while another is selected', async () => {
  const { project } = leg()
  const { editor, studio, run } = await openEditor(project)
  for (const { id } of project.slots.slice(0, 2)) {
    editor.selection.set([id])
    run('moveToNewSkin')
  }
  expect([skinNames(editor), shownFiles(editor).length]).toEqual([['skin', 'skin 2'], 3])
  expect(stateOf(studio, commandById('moveToSkin')).label).toBe('Move Selected Art to “skin 2”')
})

test('making skins of a file’s outfits leaves the character as painted, and a hidden one can then be worn', () =>
  forEach(
    {
      limbs: fc.array(fc.subarray(['Winter', 'Summer', 'Hidden'], { minLength: 1 }), { minLength: 1, maxLength: 3 }),
    },
    async ({ limbs }) => {
      const layer = (name) => ({ name, bitmap: solid(4, 4, [9, 9, 9, 255]) })
      const outfit = (name) => ({ name: `$"${name}"`, hidden: name === 'Hidden', children: [layer(name)] })
      const layers = limbs.map((names, i) => ({ name: `limb ${i}`, children: [layer('bare'), ...names.map(outfit)] }))
      const file = artFileOf('hero.psd', await digestArt(psdFile({ width: 20, height: 20, layers })))
      const { editor } = await openEditor(newProject())
      editor.edits.apply('Place', (project) => layOutLayers(project, file))
      const shown = () => editor.posed.shownParts().map(({ part }) => part.name)
      const painted = limbs.flatMap((names) => ['bare', ...names.filter((name) => name !== 'Hidden')])
      editor.edits.apply('Make skins', (project) => makeOutfitSkins(project, file))
      expect(shown()).toEqual(painted)
      editor.view.wear(editor.project.skins.filter(({ name }) => name === 'Hidden').map(({ id }) => id))
      expect(shown()).toEqual(limbs.flat().filter((name) => name === 'Hidden'))
    },
    15,
  ))
