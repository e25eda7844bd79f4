import { expect, test } from 'vitest'
import { placePictures } from '../../shared/edit/art/place-art'
import { addBone, newProject } from '../../shared/edit/bones'
import { splitBone } from '../../shared/edit/bones/split'
import { shareMesh } from '../../shared/edit/mesh/borrow'
import { bringBoneToFront } from '../../shared/edit/mesh/layers'
import { rowsOf } from '../../shared/edit/mesh/weight-table'
import { pointsOf } from '../../shared/math/polygon'
import { PART_DEFAULTS } from '../../shared/model/defaults'
import { MESH_DEFAULTS } from '../../shared/model/parts/mesh'
import { at, idOf, near, picture } from '../shared/edit/rigs'
import { accept, openEditor } from './driver'

const COLUMNS = [-100, -50, 0, 50, 100]

/**
 * A strip from (-100, -20) to (100, 20) under `upper` (-100 to 0) and `lower` (0 to 100). Vertices 0 to 4 run along its
 * bottom and 5 to 9 along its top. `upper` has the left of it, and the middle column is shared evenly.
 */
async function openStrip({ bound = true } = {}) {
  const upper = addBone(newProject(), { name: 'upper', parent: null, joint: at(-100, 0), tip: at(0, 0) })
  const lower = addBone(upper.project, { name: 'lower', parent: upper.id, joint: at(0, 0), tip: at(100, 0) })
  const placed = placePictures(lower.project, [picture('strip', 200, 40)], { centre: at(0, 0), bone: upper.id })
  const weights = [
    [0, 1],
    [0, 1],
    [0, 0.5, 1, 0.5],
    [1, 1],
    [1, 1],
  ]
  const mesh = {
    ...placed.project.parts[0],
    ...MESH_DEFAULTS,
    type: 'mesh',
    points: [-20, 20].flatMap((y) => COLUMNS.flatMap((x) => [x, y])),
    triangles: [0, 1, 2, 3].flatMap((i) => [i, i + 1, i + 6, i, i + 6, i + 5]),
    outline: [[0, 1, 2, 3, 4, 9, 8, 7, 6, 5]],
    ...(bound && {
      bones: [
        { bone: upper.id, bind: [1, 0, 0, 1, 100, 0], locked: false },
        { bone: lower.id, bind: [1, 0, 0, 1, 0, 0], locked: false },
      ],
      weights: [...weights, ...weights],
    }),
  }
  const driver = await openEditor({ ...placed.project, parts: [mesh] })
  const { editor } = driver
  editor.selection.set([placed.id])
  return {
    ...driver,
    lower: lower.id,
    mesh: () => editor.project.parts[0],
    shown: () => pointsOf(editor.posed.shownParts()[0].vertices),
    lowerWeights: () => rowsOf(editor.project.parts[0]).map((row) => row[1]),
    steps: () => editor.document.history.past.map(({ label }) => label),
  }
}

test('a vertex slides over the paint, and takes the weights of its new place', async () => {
  const { press, drag, mesh, lowerWeights, steps } = await openStrip()
  press('Q')
  drag([
    [0, 20],
    [10, 20],
    [25, 20],
  ])
  expect(pointsOf(mesh().points)[7]).toEqual(near(25, 20))
  expect(mesh().warp).toEqual([])
  expect(lowerWeights()[7]).toBe(0.75)
  expect(steps()).toEqual(['Move vertices'])
})

test('soft selection moves a vertex half-way to its reach by half, and the art too if asked', async () => {
  const { editor, press, drag, mesh, shown } = await openStrip()
  press('Q')
  Object.assign(editor.meshing, { softness: 100, warps: true })
  drag([
    [100, 20],
    [100, 60],
  ])
  expect(shown().slice(7)).toEqual([near(0, 20), near(50, 40), near(100, 60)])
  expect(pointsOf(mesh().points)[9]).toEqual(at(100, 20))
})

test('a vertex waits where the outline would cross itself, and Escape takes the drag back', async () => {
  const { editor, press, pull, mesh, steps } = await openStrip()
  press('Q')
  pull([
    [0, 20],
    [0, 0],
    [0, -60],
  ])
  expect(editor.tools.hint).toBe('The outline cannot cross itself.')
  expect(pointsOf(mesh().points)[7]).toEqual(near(0, 0))
  editor.tools.cancel()
  expect(pointsOf(mesh().points)[7]).toEqual(at(0, 20))
  expect(steps()).toEqual([])
})

test('vertices are added inside, on the outline and beyond it, joined by an edge, and deleted', async () => {
  const { editor, press, click, drag, mesh, steps } = await openStrip()
  press('Q')
  editor.meshing.shaping = 'add'
  for (const point of [
    [-62, -8],
    [75, 22],
    [130, 0],
  ])
    click(point)
  expect(pointsOf(mesh().points).slice(10)).toEqual([near(-62, -8), near(75, 20), near(130, 0)])
  expect(mesh().outline).toEqual([[0, 1, 2, 3, 4, 12, 9, 11, 8, 7, 6, 5]])
  drag([
    [-50, 20],
    [50, -20],
  ])
  expect(mesh().edges).toEqual([6, 3])

  editor.meshing.shaping = 'delete'
  click([-25, 10])
  expect(mesh().edges).toEqual([])
  click([130, 0])
  editor.meshing.shaping = 'move'
  drag([
    [-80, -14],
    [-55, 0],
  ])
  press('Delete')
  expect(mesh().points).toHaveLength(22)
  expect(editor.project.slots).toHaveLength(1)
  expect(steps().slice(3)).toEqual(['Add edge', 'Delete edge', 'Delete vertex', 'Delete vertex'])
})

test('the arrow keys nudge the selected vertices, in one step', async () => {
  const { press, click, mesh, steps } = await openStrip()
  press('Q')
  click([100, 20])
  for (const key of ['Up', 'Up', 'Shift+Right']) press(key)
  expect(pointsOf(mesh().points)[9]).toEqual(at(110, 22))
  expect(steps()).toHaveLength(1)
})

test('the brush adds its strength at its centre and half of that half-way out, however slowly it moves', async () => {
  const { editor, press, drag, lower, lowerWeights, steps } = await openStrip()
  press('W')
  editor.meshing.chooseBone(lower)
  Object.assign(editor.meshing, { brushRadius: 80, strength: 0.4 })
  drag([
    [-100, 20],
    [-100, 20],
    [-100, 20],
  ])
  expect([lowerWeights()[5], lowerWeights()[0], lowerWeights()[7]]).toEqual([0.4, 0.2, 0.5])
  expect(steps()).toEqual(['Add weight'])
})

test('a pen paints by its pressure, Alt removes, and a selection keeps the brush to itself', async () => {
  const { editor, press, click, lower, lowerWeights } = await openStrip()
  press('W')
  editor.meshing.chooseBone(lower)
  Object.assign(editor.meshing, { brushRadius: 80, strength: 0.4 })
  editor.meshing.selectVertices([9])
  click([100, 20], { pressure: 0.25, alt: true })
  expect([lowerWeights()[9], lowerWeights()[4]]).toEqual([0.9, 1])
})

test('a test pose bends the mesh under the brush, is in no document, and ends with the tool', async () => {
  const { editor, press, drag, click, shown, lowerWeights, steps } = await openStrip()
  press('W')
  drag(
    [
      [50, 0],
      [35, 35],
      [0, 50],
    ],
    { mod: true },
  )
  expect(shown()[9]).toEqual(near(-20, 100))
  expect(steps()).toEqual([])
  Object.assign(editor.meshing, { brushRadius: 10, strength: 0.5 })
  click([-20, 100])
  expect(lowerWeights()[9]).toBe(0.5)
  expect(editor.project.bones.map(({ rotation }) => rotation)).toEqual([0, 0, 0])
  press('V')
  press('W')
  expect(shown()[9]).toEqual(near(100, 20))
})

test('choosing one of the mesh’s bones during a test pose keeps the pose, and paints that bone', async () => {
  const { editor, press, lower, mesh, shown } = await openStrip()
  press('W')
  editor.meshing.bend = 90
  editor.selection.set([lower])
  expect([editor.meshing.bone, editor.selection.ids, shown()[4]]).toEqual([lower, [mesh().slot], near(20, 100)])
})

test('a test pose bends a limb that IK holds', async () => {
  const { editor, press, lower, shown } = await openStrip()
  editor.selection.set([lower])
  press('I')
  editor.selection.set([lower])
  press('W')
  editor.meshing.bend = 90
  expect(shown()[9]).toEqual(near(-20, 100))
})

test('clicks bind the first bone, and Ctrl-clicks more', async () => {
  const { editor, press, click, lowerWeights } = await openStrip({ bound: false })
  press('W')
  click([-50, 0])
  click([50, 0], { mod: true })
  expect(editor.meshing.bone).toBe(idOf(editor.project.bones, 'lower'))
  expect([lowerWeights()[0], lowerWeights()[4]]).toEqual([0, 1])
})

test('the brackets size the brush while it is in hand, and otherwise change the draw order', async () => {
  const { editor, press } = await openStrip()
  press(']')
  expect(editor.meshing.brushRadius).toBe(48)
  press('W')
  press(']')
  expect(editor.meshing.brushRadius).toBeGreaterThan(48)
})

test('in an animation a vertex goes where it is dragged, over the bend, and the key is listed under its slot', async () => {
  const { editor, press, drag, shown, mesh, selected } = await openStrip()
  press('2')
  editor.playback.seek(10)
  drag([
    [75, 15],
    [40, 60],
    [-15, 75],
  ])
  expect(selected()).toEqual(['lower'])
  press('Q')
  drag([
    [-20, 100],
    [-50, 100],
  ])
  expect(shown()[9]).toEqual(near(-50, 100))
  expect(editor.timeline.rows.map(({ name }) => name)).toEqual(['All keys', 'lower', 'strip'])
  editor.playback.seek(0)
  expect(shown()[9]).toEqual(near(100, 20))
  expect(mesh().warp).toEqual([])
})

test('bent art is picked where it shows, and no longer where it was', async () => {
  const { editor, press, drag, hover } = await openStrip()
  editor.selection.set([])
  drag([
    [50, 0],
    [35, 35],
    [0, 50],
  ])
  press('Escape')
  hover([-14, 80])
  expect(editor.tools.feedback.highlight).toBe(editor.project.slots[0].id)
  hover([80, 14])
  expect(editor.tools.feedback.highlight).toBeUndefined()
})

test('with springs off, the stage, the onion skins and the paths show the keys alone', async () => {
  const { editor, press, run, drag, lower } = await openStrip()
  editor.selection.set([lower])
  press('J')
  press('2')
  run('showSprings')
  editor.playback.seek(3)
  drag([
    [50, 0],
    [35, 35],
    [0, 50],
  ])
  for (const id of ['motionPaths', 'onionSkins']) run(id)
  const tips = () => [editor.posed.tip(lower), editor.stage.motionPaths[0].points[3]]
  const ghost = () => pointsOf(editor.stage.ghosts.findLast(({ isBefore }) => !isBefore).art[0].vertices)[9]
  expect([...tips(), ghost()]).toEqual([near(0, 100), near(0, 100), near(-20, 100)])
  run('showSprings')
  expect(tips()[0].x).toBeGreaterThan(10)
  expect(tips()[1]).toEqual(near(tips()[0].x, tips()[0].y))
})

test.each(['Q', 'W'])('Select All and Delete under the tool %s spare the rig when its mesh is hidden', async (tool) => {
  const { editor, press, steps } = await openStrip()
  press(tool)
  editor.view.set('hidden', editor.selection.ids, true)
  press('Mod+A')
  press('Delete')
  expect(steps()).toEqual([])
})

test('the Weights tool deletes no vertex, and starts with none selected', async () => {
  const { editor, press, steps } = await openStrip()
  press('Q')
  editor.meshing.selectVertices([2])
  press('W')
  expect(editor.meshing.vertices.size).toBe(0)
  editor.meshing.selectVertices([2])
  press('Delete')
  expect(steps()).toEqual([])
})

test('an inner vertex waits inside the outline', async () => {
  const { editor, press, click, drag, mesh } = await openStrip()
  press('Q')
  editor.meshing.shaping = 'add'
  click([40, 0])
  editor.meshing.shaping = 'move'
  drag([
    [40, 0],
    [40, 10],
    [40, 80],
  ])
  expect(pointsOf(mesh().points)[10]).toEqual(near(40, 10))
})

test('the paint of the bone that is in front is drawn last, with the same weights', async () => {
  const { editor, mesh, lowerWeights } = await openStrip()
  const before = lowerWeights()
  editor.edits.apply('Fold', (project) => bringBoneToFront(project, mesh().id, idOf(project.bones, 'upper')))
  const middles = [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
    Math.sign(
      mesh()
        .triangles.slice(i * 3, i * 3 + 3)
        .reduce((sum, vertex) => sum + mesh().points[vertex * 2], 0),
    ),
  )
  expect(middles).toEqual([1, 1, 1, 1, -1, -1, -1, -1])
  expect(rowsOf(mesh()).map((row) => row[0])).toEqual(before)
})

test('a mesh is copied to the image that another skin shows in its place', async () => {
  const { editor, mesh } = await openStrip()
  const { name, slot, image } = mesh()
  const other = { ...PART_DEFAULTS, id: 'other', type: 'sprite', skin: 'skin', name, slot, image }
  const project = shareMesh(
    { ...editor.project, skins: [{ id: 'skin', name: 'skin' }], parts: [mesh(), other] },
    mesh(),
  )
  expect(project.parts[1]).toEqual({ ...mesh(), id: 'other', skin: 'skin' })
})

test('Make Bendable on a bone bends all the art on it alike, and offers to split a lone bone', async () => {
  const arm = addBone(newProject(), { name: 'arm', parent: null, joint: at(-100, 0), tip: at(100, 0) })
  const project = ['fill', 'outline'].reduce(
    (rig, name) => placePictures(rig, [picture(name, 200, 40)], { centre: at(0, 0), bone: arm.id }).project,
    arm.project,
  )
  const { editor, run } = await openEditor(project)
  editor.selection.set([arm.id])
  run('makeBendable')
  accept(editor)
  expect(editor.project.parts.map(({ type, bones }) => [type, bones.length])).toEqual([
    ['mesh', 3],
    ['mesh', 3],
  ])
})

test('on a mesh with many joints, the test pose bends only the bone that is painted', async () => {
  const tail = addBone(newProject(), { name: 'tail', parent: null, joint: at(-100, 0), tip: at(100, 0) })
  const placed = placePictures(tail.project, [picture('tail', 200, 40)], { centre: at(0, 0), bone: tail.id })
  const { editor, run, press } = await openEditor(splitBone(placed.project, tail.id, 8).project)
  editor.selection.set([placed.id])
  run('makeBendable')
  press('W')
  const bones = editor.meshing.mesh.bones.map(({ bone }) => bone)
  editor.meshing.chooseBone(bones[5])
  editor.meshing.bend = 30
  expect(bones.map((bone) => Math.round(editor.posed.value(bone, 'rotation')))).toEqual([0, 0, 0, 0, 0, 30, 0, 0])
})
