import { expect, test } from 'vitest'
import { openEditor } from '../../renderer/driver'
import { tween } from '../../support/documents'
import { arm, deformTrack, field, oval, partOf, sound, STRIP, WEIGHTED } from './bending'

const tracks = [deformTrack([0, []], [1, field(STRIP, (x) => [0, x / 10])]), tween('lower L', 'rotation', 0, 40)]

async function editing(project) {
  const driver = await openEditor(project, { paint: oval(project.images[0]) })
  await driver.editor.art.load(project)
  driver.studio.guard = (work) => work()
  return driver
}

test('a bone that a mesh, constraints and keys use is deleted, the rig plays, and one undo brings all back', async () => {
  const constraints = [
    { id: 'follow', type: 'follow', bones: ['eye'], target: 'lower L', mixRotation: 1 },
    { id: 'spring', type: 'spring', bones: ['upper L', 'lower L'], stiffness: 100, damping: 8 },
  ]
  const project = arm(WEIGHTED, {
    bones: [{ id: 'eye', parent: 'root' }],
    constraints,
    tracks: [...tracks, tween('follow', 'mixX', 0, 1)],
  })
  const { editor, press } = await editing(project)
  editor.selection.set(['lower L'])
  press('Delete')
  expect(sound(editor.project).bones.map(({ id }) => id)).toEqual(['root', 'upper L', 'eye'])
  editor.playback.setMode('animate')
  editor.playback.playing = true
  for (let i = 0; i < 8; i++) {
    editor.playback.advance(0.17)
    expect(editor.posed.pose.vertices.every(Number.isFinite)).toBe(true)
  }
  expect(editor.moment.time).toBeGreaterThan(0)
  press('Mod+Z')
  expect(editor.project).toEqual(project)
  expect(editor.posed.pose.vertices.every(Number.isFinite)).toBe(true)
})

test('auto-mesh over a hand-edited mesh is one undo', async () => {
  const { editor, run, press, click } = await editing(arm(WEIGHTED, { tracks }))
  editor.selection.set(['arm L'])
  run('tool.mesh')
  editor.meshing.shaping = 'add'
  click([135, 8])
  const edited = editor.project
  expect(partOf(edited).points).toHaveLength(22)
  run('makeMesh')
  expect(partOf(sound(editor.project)).points.length).toBeGreaterThan(22)
  press('Mod+Z')
  expect(editor.project).toBe(edited)
})
