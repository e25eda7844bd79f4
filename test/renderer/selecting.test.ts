import { describe, expect, test } from 'vitest'
import { Scrolling } from '../../renderer/editor/camera/scrolling'
import { outlineRows } from '../../renderer/panels/common/rows'
import { addIk } from '../../shared/edit/constraints/ik'
import { artOf, at, idOf, leg, loose, near } from '../shared/edit/rigs'
import { openEditor } from './driver'

const pile = () => loose(['back', 100, 100], ['middle', 100, 110], ['front', 100, 120])

test('each further click on a spot reaches one deeper, and then round again', async () => {
  const { click, selected } = await openEditor(pile())
  const seen = [0, 1, 2, 3].map(() => (click([110, 90]), selected()[0]))
  expect(seen).toEqual(['front', 'middle', 'back', 'front'])
  click([110, 90])
  click([88, 140])
  expect(selected()).toEqual(['front'])
})

test('what was reached beneath is what a drag then moves', async () => {
  const { editor, click, drag } = await openEditor(pile())
  const before = editor.project
  click([110, 90])
  click([110, 90])
  drag([
    [110, 90],
    [160, 90],
  ])
  const moved = ['back', 'middle', 'front'].map((name) => artOf(editor.project, name)[0] - artOf(before, name)[0])
  expect(moved).toEqual([0, 50, 0])
})

test('a click on a bone goes on to the art under it', async () => {
  const { click, editor } = await openEditor(leg().project)
  click([150, 300])
  expect(editor.selection.ids).toEqual([idOf(editor.project.bones, 'arm')])
  click([150, 300])
  expect(editor.selection.ids).toEqual([idOf(editor.project.slots, 'arm')])
})

test('a box takes what has its middle inside, and Shift adds to it', async () => {
  const { drag, selected } = await openEditor(loose(['a', 100, 100], ['b', 200, 100], ['c', 300, 100]))
  drag([
    [50, 200],
    [210, 60],
  ])
  expect(selected()).toEqual(['a', 'b'])
  drag(
    [
      [350, 200],
      [290, 60],
    ],
    { shift: true },
  )
  expect(selected()).toEqual(['a', 'b', 'c'])
})

test('hovering lights up what a click would select', async () => {
  const { editor, hover } = await openEditor(pile())
  hover([100, 55])
  expect(editor.tools.feedback.highlight).toBe(idOf(editor.project.slots, 'back'))
  hover([300, 55])
  expect(editor.tools.feedback.highlight).toBeUndefined()
})

test('a pen may slip further than a mouse and still click', async () => {
  const { editor, drag } = await openEditor(pile())
  const slip = [
    [110, 90],
    [115, 90],
  ]
  drag(slip, { unsteady: true })
  expect(editor.document.unsaved).toBe(false)
  drag(slip)
  expect(editor.document.unsaved).toBe(true)
})

test.each([
  ['hidden', 'Mod+Shift+H', 'Alt+H', 2],
  ['locked', 'Mod+Shift+L', 'Alt+L', 3],
])('what is %s lets clicks through, cannot be nudged, and is nothing to save', async (_, on, off, drawn) => {
  const { editor, click, press, selected } = await openEditor(pile())
  click([110, 90])
  press(on)
  press('Left')
  click([88, 140])
  expect([selected(), editor.stage.visibleArt.length, editor.document.unsaved]).toEqual([['middle'], drawn, false])
  press(off)
  click([110, 90])
  expect(selected()).toEqual(['front'])
})

test('hiding a bone hides its limb, and showing a piece of it shows the way there', async () => {
  const { project, thigh } = leg()
  const { editor, press } = await openEditor(project)
  editor.selection.set([thigh])
  press('Mod+Shift+H')
  expect(editor.stage.visibleArt.map(({ slot }) => slot)).toEqual([idOf(project.slots, 'arm')])
  editor.selection.set([idOf(project.slots, 'shin')])
  press('Mod+Shift+H')
  expect(editor.stage.visibleArt).toHaveLength(3)
})

test('isolating a limb keeps its IK target and new bones within reach, and fades the rest', async () => {
  const { project, thigh, shin } = leg()
  const { editor, press, click, drag, selected } = await openEditor(addIk(project, [shin]).project)
  editor.selection.set([thigh])
  press('/')
  expect(editor.stage.visibleArt.map(({ tint }) => tint[3] === 1)).toEqual([true, true, false])
  click([150, 300])
  expect(selected()).toEqual([])
  click([0, 0])
  expect(selected()).toEqual(['shin target'])
  press('Escape')
  press('B')
  drag([
    [150, 270],
    [150, 340],
  ])
  expect([selected(), editor.view.isWithinReach(editor.selection.ids[0])]).toEqual([['bone'], true])
})

test('a search leaves what it finds under the bones that lead there, also when those are folded', async () => {
  const { project, thigh } = leg()
  const { editor } = await openEditor(project)
  editor.view.set('collapsed', [thigh], true)
  editor.panels.search = 'SHI'
  const rows = outlineRows(editor).map(({ name, depth, faint }) => `${depth} ${faint ? `(${name})` : name}`)
  expect(rows).toEqual(['0 (root)', '1 (thigh)', '2 shin', '3 shin'])
})

describe('scrolling', () => {
  const event = (fields) => ({ deltaX: 0, deltaY: 0, ctrlKey: false, metaKey: false, timeStamp: 1000, ...fields })
  const notch = { deltaY: -100, wheelDeltaY: 120 }

  test('two fingers pan, also when one step of theirs looks like a notch; a wheel and a pinch zoom', async () => {
    const { editor } = await openEditor(pile())
    const { camera } = editor
    const scrolling = new Scrolling(editor)
    const { x, y } = camera.toScreen(at(0, 0))
    scrolling.scroll(event({ deltaX: 10, deltaY: 7, wheelDeltaY: -21 }), at(0, 0))
    scrolling.scroll(event({ ...notch, timeStamp: 1016 }), at(0, 0))
    expect([camera.zoom, camera.toScreen(at(0, 0))]).toEqual([1, at(x - 10, y + 93)])
    scrolling.scroll(event({ deltaY: -5, ctrlKey: true, timeStamp: 1032 }), at(0, 0))
    const pinched = camera.zoom
    scrolling.scroll(event({ ...notch, timeStamp: 2000 }), at(0, 0))
    expect([pinched > 1, camera.zoom > pinched]).toEqual([true, true])
  })

  test('in the flip preview, zooming and dragging still follow the pointer', async () => {
    const { editor, press, drag } = await openEditor(loose(['card', 100, 100]))
    const { camera } = editor
    press('Shift+F')
    expect(camera.toScreen(at(100, 0)).x - camera.toScreen(at(0, 0)).x).toBe(-100)
    camera.zoomTo(2, camera.toScreen(at(100, 100)))
    drag([
      [100, 100],
      [130, 100],
    ])
    press('Right')
    expect(artOf(editor.project, 'card')[0]).toBe(109)
    expect(camera.toWorld(camera.toScreen(at(7, 9)))).toEqual(near(7, 9))
  })
})

test('a new bone does not get the flags of a deleted one that had its name', async () => {
  const { editor, drag, press } = await openEditor(pile())
  press('B')
  const draw = () =>
    drag([
      [300, 300],
      [400, 300],
    ])
  draw()
  for (const key of ['Mod+Shift+H', 'Delete']) press(key)
  draw()
  expect(editor.view.isWithinReach(editor.selection.ids[0])).toBe(true)
})

test('what is locked is not deleted, and not reshaped along with its neighbour', async () => {
  const { project, thigh, shin } = leg()
  const { editor, drag, press } = await openEditor(project)
  editor.selection.set([shin])
  for (const key of ['Mod+Shift+L', 'Delete']) press(key)
  editor.selection.set([thigh])
  drag([
    [20, 100],
    [60, 100],
  ])
  expect([editor.posed.tip(thigh), editor.posed.joint(shin)]).toEqual([near(60, 100), near(20, 100)])
})
