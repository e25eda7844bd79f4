import { expect, test } from 'vitest'
import { gizmoOf } from '../../renderer/tools/transform/gizmo'
import { addBone } from '../../shared/edit/bones'
import { addIk, setTip } from '../../shared/edit/constraints/ik'
import { addLimit } from '../../shared/edit/constraints/joint-limits'
import { patch } from '../../shared/edit/records'
import { get } from '../../shared/model/query'
import { artOf, at, idOf, largestGap, leg, legWithFoot, loose, near, verticesOf } from '../shared/edit/rigs'
import { openEditor } from './driver'

/** Opens a document with these things selected. `pullHandle` drags a handle of the gizmo by a world offset. */
async function withSelected(project, ...ids) {
  const driver = await openEditor(project)
  const { editor } = driver
  editor.selection.set(ids)
  function pullHandle(name, [right, up], held) {
    const { x, y } = editor.camera.toWorld(gizmoOf(editor).handles.find((handle) => handle.name === name).at)
    driver.drag(
      [
        [x, y],
        [x + right, y + up],
      ],
      held,
    )
  }
  return { ...driver, pullHandle }
}

/** A bone that points up, under one that lies along the direction (0.8, 0.6). */
function slanted() {
  const { project, root } = leg()
  const parent = addBone(project, { name: 'slope', parent: root, joint: at(-400, 0), tip: at(-320, 60) })
  return addBone(parent.project, { name: 'post', parent: parent.id, joint: at(-320, 60), tip: at(-320, 260) })
}

test.each([
  ['local', near(-320, 85)],
  ['parent', near(-320 + 55 * 0.8, 60 + 55 * 0.6)],
  ['world', near(-270, 60)],
])('the X arrow moves along the %s axis', async (axes, joint) => {
  const { project, id } = slanted()
  const { editor, pullHandle } = await withSelected(project, id)
  editor.preferences.set({ axes })
  pullHandle('move X', [50, 25])
  expect(editor.posed.joint(id)).toEqual(joint)
})

test('the X square scales along the chosen axes alone, and flips past the pivot', async () => {
  const { project, id } = slanted()
  const { editor, pullHandle, press } = await withSelected(project, id)
  pullHandle('scale X', [9, -40])
  expect(get(editor.project.bones, id)).toMatchObject({ scaleX: 2, scaleY: 1, shearY: 0 })
  pullHandle('scale X', [0, 60])
  expect(get(editor.project.bones, id)).toMatchObject({
    scaleX: -1,
    scaleY: 1,
    rotation: get(project.bones, id).rotation,
  })
  editor.document.travel(0)
  press('X')
  press('X')
  pullHandle('scale X', [-80, 0])
  expect(largestGap(editor.posed.world(id), [0, 1, -3, 0, -320, 60])).toBeLessThan(1e-3)
})

test('several pieces of art turn and scale about their common centre', async () => {
  const project = loose(['a', 100, 100], ['b', 300, 100])
  const { editor, drag, pullHandle } = await withSelected(project, ...project.slots.map(({ id }) => id))
  drag([
    [228, 128],
    [172, 128],
  ])
  expect(largestGap(artOf(editor.project, 'b'), [250, 180, 250, 220, 150, 220, 150, 180])).toBeLessThan(0.01)
  pullHandle('scale X', [0, -40])
  expect(largestGap(artOf(editor.project, 'b'), [250, 260, 250, 340, 150, 340, 150, 260])).toBeLessThan(0.01)
  expect(editor.document.history.past.map(({ label }) => label)).toEqual(['Rotate', 'Scale'])
})

test('a bone and its own art, selected together, move once', async () => {
  const { project, arm } = leg()
  const { editor, drag } = await withSelected(project, idOf(project.slots, 'arm'), arm)
  drag([
    [150, 320],
    [170, 330],
  ])
  expect(artOf(editor.project, 'arm')).toEqual(artOf(project, 'arm').map((value, i) => value + [20, 10][i % 2]))
})

test('a joint snaps to whole pixels, to the grid and to other joints, and to none with Ctrl', async () => {
  const { project, arm } = leg()
  const { editor, drag, run } = await openEditor(project)
  function landing(point, held) {
    drag([[100, 300], point], held)
    const joint = editor.posed.joint(arm)
    editor.document.undo()
    return joint
  }
  expect(landing([250.4, 60.7])).toEqual(near(250, 61))
  expect(landing([24, 103])).toEqual(near(20, 100))
  expect(landing([24.4, 103], { mod: true })).toEqual(near(24.4, 103))
  expect(landing([250, 310], { shift: true })).toEqual(near(250, 300))
  for (const id of ['showGrid', 'snapGrid']) run(id)
  expect(landing([250, 60])).toEqual(near(256, 64))
})

test('a turn lands on a step of angle with Shift, or when angles snap', async () => {
  const { project, arm } = leg()
  const { editor, drag, run } = await openEditor(patch(project, 'bones', arm, { rotation: 2 }))
  drag(
    [
      [170, 302],
      [170, 338],
    ],
    { shift: true },
  )
  expect(editor.posed.value(arm, 'rotation')).toBe(30)
  run('snapAngles')
  editor.preferences.set({ angleStep: 45 })
  drag([
    [169, 340],
    [110, 380],
  ])
  expect(editor.posed.value(arm, 'rotation')).toBe(90)
})

test('a run of nudges is one undo step, and an IK limb is nudged by its target', async () => {
  const { project, arm, shin } = leg()
  const { editor, press } = await withSelected(addIk(project, [shin]).project, arm)
  for (const key of ['Right', 'Right', 'Shift+Up']) press(key)
  editor.selection.set([shin])
  press('Shift+Up')
  expect([editor.posed.joint(arm), editor.posed.tip(shin)]).toEqual([near(102, 310), near(0, 10)])
  expect(editor.document.history.past).toHaveLength(2)
})

test('in Animate mode Left and Right step frames, and with Alt they nudge', async () => {
  const { project, arm } = leg()
  const { editor, press } = await withSelected(project, arm)
  for (const key of ['2', 'Right', 'Alt+Right']) press(key)
  expect([editor.playback.frame, editor.posed.joint(arm)]).toEqual([1, near(101, 300)])
  expect(editor.project.animations[0].tracks.map(({ property }) => property)).toEqual(['x', 'y'])
})

test('a flip changes one scale and nothing else', async () => {
  const { project, arm } = leg()
  const { editor, press } = await withSelected(project, arm)
  press('Shift+H')
  expect(get(editor.project.bones, arm)).toEqual({ ...get(project.bones, arm), scaleX: -1 })
})

test.each([
  [[], false, false],
  [['Shift+A'], true, false],
  [['Shift+C'], false, true],
  [['Shift+A', 'Shift+C'], true, true],
])('with %s, turning a bone keeps its art: %s, and its child: %s', async (keys, keepsArt, keepsChild) => {
  const { project, thigh, shin } = leg()
  const { editor, drag, press } = await openEditor(project)
  for (const key of keys) press(key)
  drag([
    [15, 125],
    [75, 215],
  ])
  const stays = (name) => largestGap(artOf(editor.project, name), artOf(project, name)) < 0.01
  expect(editor.posed.tip(thigh)).toEqual(near(100, 220))
  expect([stays('thigh'), stays('shin')]).toEqual([keepsArt, keepsArt || keepsChild])
  expect(editor.posed.tip(shin)).toEqual(keepsChild ? near(0, 0) : near(200, 200))
})

test('while art is kept in place, dragging a knee reshapes both bones', async () => {
  const { project, thigh, shin } = leg()
  const { editor, drag, press } = await openEditor(project)
  press('Shift+A')
  drag([
    [20, 100],
    [45, 120],
  ])
  const { posed } = editor
  expect([posed.tip(thigh), posed.joint(shin), posed.tip(shin)]).toEqual([near(45, 120), near(45, 120), near(0, 0)])
  expect(largestGap(verticesOf(editor.project), verticesOf(project))).toBeLessThan(0.01)
})

test('the Pose tool brings a tip to the pointer by turning its limb, and leaves no IK behind', async () => {
  const { project, thigh, shin } = leg()
  const { editor, drag, press } = await openEditor(project)
  press('T')
  drag([
    [10, 50],
    [70, 110],
  ])
  expect([editor.posed.joint(thigh), editor.posed.tip(shin)]).toEqual([near(0, 200), near(60, 60)])
  expect(editor.posed.value(shin, 'rotation')).toBeLessThan(0)
  expect([editor.project.constraints, editor.project.bones.length, editor.document.history.past.length]).toEqual([
    [],
    4,
    1,
  ])
})

test('the Pose tool keys rotations, stops at a fork, and keeps within limits', async () => {
  const { project, thigh, shin } = leg()
  const forked = addBone(project, { name: 'spur', parent: thigh, joint: at(20, 100), tip: at(90, 100) }).project
  const { editor, drag, press } = await openEditor(patch(forked, 'bones', shin, { limit: [-40, 0] }))
  for (const key of ['2', 'T']) press(key)
  drag([
    [10, 50],
    [-200, 150],
  ])
  expect(editor.project.animations[0].tracks).toMatchObject([{ target: shin, property: 'rotation' }])
  expect(editor.posed.value(shin, 'rotation')).toBeCloseTo(-40, 3)
})

test('the ends of a limit are dragged round the joint, and IK then keeps to them', async () => {
  const { project, arm } = leg()
  const limited = addIk(addLimit(project, arm, 0), [arm]).project
  const { editor, drag } = await withSelected(limited, idOf(limited.bones, 'arm target'))
  drag([
    [114, 324.2],
    [100, 380],
  ])
  expect(get(editor.project.bones, arm).limit).toEqual([-60, 90])
  drag([
    [200, 300],
    [50, 380],
  ])
  expect(editor.posed.tip(arm)).toEqual(near(100, 400))
})

test('dragging a foot that copies its target turns the target', async () => {
  const { project, shin, foot } = legWithFoot()
  const ik = addIk(project, [shin])
  const { editor, drag } = await openEditor(setTip(ik.project, ik.id, foot))
  drag([
    [32, -8],
    [8, 32],
  ])
  expect(editor.posed.tip(foot)).toEqual(near(10, 40))
  expect(get(editor.project.bones, foot)).toEqual(get(project.bones, foot))
})

test('a hit polygon is fitted to the art; its corners are dragged, added and deleted down to three', async () => {
  const project = loose(['card', 100, 100])
  const { editor, run, drag, click } = await withSelected(project, project.slots[0].id)
  const corners = () => [...editor.posed.shapes()[0].vertices]
  run('addPolygon')
  expect(corners()).toEqual([80, 50, 120, 50, 120, 150, 80, 150])
  drag([
    [120, 150],
    [140, 170],
  ])
  drag([
    [100, 50],
    [100, 20],
  ])
  expect(corners()).toEqual([80, 50, 100, 20, 120, 50, 140, 170, 80, 150])
  for (const corner of [
    [80, 50],
    [120, 50],
    [100, 20],
  ])
    click(corner, { alt: true })
  expect(corners()).toEqual([100, 20, 140, 170, 80, 150])
  expect(editor.toasts.list.at(-1).message).toContain('three corners')
})

test('a point starts on the selected bone’s tip, and follows the bone', async () => {
  const { project, arm } = leg()
  const { editor, run, drag } = await withSelected(project, arm)
  run('addPoint')
  editor.selection.set([])
  drag([
    [170, 300],
    [100, 370],
  ])
  expect(largestGap([...editor.posed.shapes()[0].vertices], [100, 400, 100, 401])).toBeLessThan(0.01)
  expect(editor.posed.shownParts()).toHaveLength(3)
})
