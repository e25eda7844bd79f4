import { describe, expect, test } from 'vitest'
import { onionFrames } from '../../renderer/editor/state/motion'
import { graphHandles, keyCurveAt } from '../../renderer/timeline/graph-surface'
import { ROW } from '../../renderer/timeline/key-gestures'
import { GRIP, keyRowAt } from '../../renderer/timeline/sheet-surface'
import { setDelay } from '../../shared/edit/animations'
import { countOf } from '../../shared/edit/keys/key-set'
import { patch } from '../../shared/edit/records'
import { keysOf, moving, track, valueAt } from '../shared/edit/motion'
import { near } from '../shared/edit/rigs'
import { openEditor } from './driver'

const tracks = () => [
  track('x', [0, 0], [0.2, 20], [0.6, 40]),
  track('rotation', [0.2, 0], [0.8, 90]),
  { ...track('y', [0.4, 1], [0.6, 2]), target: 'tip' },
]

/** Places are `[frame, row's name]` in the dope sheet, `[frame, height]` in the graph, and points of the canvas anywhere. */
async function openTimeline(project = moving(tracks())) {
  const driver = await openEditor(project)
  const { editor } = driver
  const { timeline } = editor
  driver.press('2')
  function pointer(place, held) {
    const [frame, y] = Array.isArray(place) ? place : []
    const row = timeline.rows.findIndex(({ name }) => name === y)
    const screen =
      frame === undefined
        ? place
        : row >= 0
          ? { x: timeline.xOf(frame), y: (row + 0.5) * ROW }
          : timeline.toScreen({ x: frame, y })
    return { screen, world: timeline.toWorld(screen), shift: false, alt: false, mod: false, ...held }
  }
  function drag([from, ...rest], held, gestures = timeline.keys) {
    gestures.press(pointer(from, held))
    for (const place of rest) gestures.move(pointer(place, held))
    gestures.release()
  }
  const frames = (index) => keysOf(editor.project, index).map(({ time }) => Math.round(time * 100) / 10)
  const steps = () => editor.document.history.past.map(({ label }) => label)
  return { ...driver, timeline, pointer, drag, click: (place, held) => drag([place], held), frames, steps }
}

describe('the dope sheet', () => {
  test('has a row for each bone that opens into properties, and can list the selection alone', async () => {
    const { editor, timeline, press } = await openTimeline()
    timeline.expanded = new Set(['bone'])
    expect(timeline.rows.map(({ name }) => name)).toEqual(['All keys', 'bone', 'Position', 'Rotation', 'tip'])
    editor.selection.set(['tip'])
    press('Shift+S')
    press('Mod+A')
    expect([timeline.rows.map(({ name }) => name), countOf(editor.selection.keys)]).toEqual([['Selection', 'tip'], 2])
  })

  test('a mark stands for all its row’s keys; a drag moves them by whole frames in one step, or freely with Ctrl', async () => {
    const { drag, frames, steps } = await openTimeline()
    drag([
      [2, 'bone'],
      [3, 'bone'],
      [4.3, 'bone'],
    ])
    expect([frames(0), frames(1), steps()]).toEqual([[0, 4, 6], [4, 8], ['Move keys']])
    drag(
      [
        [4, 'tip'],
        [4.5, 'tip'],
      ],
      { mod: true },
    )
    expect(frames(2)).toEqual([4.5, 6])
    drag([
      [4.5, 'tip'],
      [3.2, 'tip'],
    ])
    expect(frames(2)).toEqual([3, 6])
  })

  test('a box selects across rows, Shift-click takes out, and Alt-drag copies', async () => {
    const { editor, drag, click, frames } = await openTimeline()
    drag([
      [3, 'bone'],
      [7, 'tip'],
    ])
    click([4, 'tip'], { shift: true })
    expect(countOf(editor.selection.keys)).toBe(2)
    drag(
      [
        [6, 'tip'],
        [9, 'tip'],
      ],
      { alt: true },
    )
    expect([frames(0), frames(2)]).toEqual([
      [0, 2, 6, 9],
      [4, 6, 9],
    ])
  })

  test('the handles of the selection scale it about its other end', async () => {
    const { timeline, drag, press, frames, steps } = await openTimeline()
    press('Mod+A')
    drag([8, 4].map((frame) => ({ x: timeline.xOf(frame) + GRIP, y: 10 })))
    expect([frames(0), frames(1), frames(2), steps()]).toEqual([[0, 1, 3], [1, 4], [2, 3], ['Scale keys']])
  })

  test('a cancelled drag leaves the keys and the selection as they were', async () => {
    const { editor, timeline, pointer } = await openTimeline()
    timeline.keys.press(pointer([6, 'All keys']))
    timeline.keys.move(pointer([9, 'All keys']))
    timeline.keys.cancel()
    expect([editor.document.unsaved, editor.selection.keys.get('y tip')]).toEqual([false, new Set([0.6])])
  })

  test('undo and redo bring back the keys that were selected', async () => {
    const { editor, drag, press } = await openTimeline()
    drag([
      [6, 'All keys'],
      [9, 'All keys'],
    ])
    const timesAfter = (key) => (press(key), [...editor.selection.keys.values()].flatMap((times) => [...times]))
    expect(['Mod+Z', 'Mod+Shift+Z'].map(timesAfter)).toEqual([
      [0.6, 0.6],
      [0.9, 0.9],
    ])
  })

  test('a key that is shifted past another by shortcut leaves it there', async () => {
    const { click, press, frames, steps } = await openTimeline()
    click([4, 'tip'])
    for (let i = 0; i < 3; i++) press('Mod+Right')
    expect([frames(2), steps()]).toEqual([[6, 7], ['Move keys']])
  })

  test('a double click keys a row as it shows there', async () => {
    const { editor, pointer } = await openTimeline()
    keyRowAt(editor, pointer([4, 'bone']))
    expect([keysOf(editor.project, 0)[2], keysOf(editor.project, 1)[1]]).toMatchObject([
      { time: 0.4, value: 30 },
      { time: 0.4, value: 30 },
    ])
  })

  test('keys are reversed, moved, cut and pasted by shortcut, also into another animation', async () => {
    const { editor, drag, press, frames } = await openTimeline()
    drag([
      [3, 'tip'],
      [7, 'tip'],
    ])
    for (const key of ['Shift+R', 'Mod+Right', 'Mod+Shift+Right']) press(key)
    expect([frames(2), keysOf(editor.project, 2)[0].value]).toEqual([[5, 9], 2])
    for (const key of ['Mod+X', 'Mod+Shift+N', 'Right', 'Mod+V']) press(key)
    expect(editor.project.animations).toMatchObject([
      { tracks: [{}, {}] },
      { tracks: [{ target: 'tip', keys: [0, 0.1, 0.5, 0.6].map((time) => ({ time })) }] },
    ])
  })

  test('zooming keeps the frame under the pointer, and Fit goes to the selected keys and then to all', async () => {
    const { timeline, drag, press } = await openTimeline()
    const [all, x] = [timeline.frames, timeline.xOf(7)]
    timeline.zoom({ x: 2, y: 1 }, { x, y: 0 })
    expect([timeline.xOf(7), timeline.xOf(8) - x]).toEqual(
      [x, 2 * (800 / (all[1] - all[0]))].map((n) => expect.closeTo(n, 6)),
    )
    press('Shift+Z')
    drag([
      [1, 'bone'],
      [9, 'bone'],
    ])
    press('Shift+Z')
    expect(timeline.xOf(2)).toBeCloseTo(40, 6)
    press('Shift+Z')
    expect(timeline.frames).toEqual(all)
  })
})

describe('the graph', () => {
  async function openGraph() {
    const driver = await openTimeline(patch(moving(tracks()), 'bones', 'bone', { x: 100 }))
    driver.editor.selection.set(['bone'])
    driver.press('D')
    return driver
  }

  test('a drag is told in the units of the inspector, also where curves are normalised', async () => {
    const { editor, timeline, press, pointer } = await openTimeline(moving([track('scaleX', [0.2, 1], [0.6, 3])]))
    editor.selection.set(['bone'])
    press('D')
    timeline.normalising = true
    timeline.keys.press(pointer([2, -1]))
    timeline.keys.move(pointer([3, -0.5]))
    expect(timeline.keys.hint).toMatch(/^Moved by 1 frame, and by 50%\./)
  })

  test('draws what the inspector shows, and a key is dragged in time and value, or in one of them with Shift', async () => {
    const { editor, drag, steps } = await openGraph()
    drag([
      [2, 120],
      [3.2, 70],
    ])
    expect([keysOf(editor.project)[1].time, valueAt(editor.project, 0.3), steps()]).toEqual([
      0.3,
      expect.closeTo(70, 0),
      ['Move keys'],
    ])
    drag(
      [
        [8, 90],
        [8.6, 10],
      ],
      { shift: true },
    )
    expect(keysOf(editor.project, 1)[1]).toMatchObject({ time: 0.8, value: expect.closeTo(10, 0) })
  })

  test('a selected key’s handle is dragged, and its joined twin follows', async () => {
    const { editor, timeline, click, drag, press } = await openGraph()
    click([2, 120])
    press('5')
    const handle = (side) => graphHandles(editor).find((one) => one.side === side).at
    drag([handle('out'), [4, 90]])
    expect([handle('out'), handle('in')].map((at) => timeline.toWorld(at))).toEqual([near(4, 90), near(2 - 2 / 3, 130)])
  })

  test('a double click keys the curve under it', async () => {
    const { editor, pointer } = await openGraph()
    keyCurveAt(editor, pointer([5, 48]))
    expect([keysOf(editor.project, 0).length, keysOf(editor.project, 1)[1]]).toMatchObject([
      3,
      { time: 0.5, value: 45 },
    ])
  })

  test('normalised, every curve spans -1 to 1, and a drag is in its own units', async () => {
    const { editor, drag, press } = await openGraph()
    press('N')
    drag([
      [6, 1],
      [6, 0.5],
    ])
    drag([
      [8, 1],
      [8, 0],
    ])
    expect([valueAt(editor.project, 0.6), valueAt(editor.project, 0.8, 'rotation')]).toEqual([
      expect.closeTo(130, 0),
      expect.closeTo(45, 0),
    ])
  })

  test('opens on the curves of the keys that were selected, and an easing goes to all of them', async () => {
    const { editor, timeline, click, press } = await openTimeline()
    click([2, 'bone'])
    for (const key of ['D', '3']) press(key)
    expect(timeline.curves.map(({ id }) => id)).toEqual(['x bone', 'rotation bone'])
    expect([valueAt(editor.project, 0.5), valueAt(editor.project, 0.5, 'rotation')]).toEqual([20, 0])
  })
})

describe('the transport', () => {
  test('steps by key among those of the selection, as they show when it is delayed', async () => {
    const { editor, press } = await openTimeline(setDelay(moving(tracks()), 'a', 'tip', 5))
    const visit = (count) => Array.from({ length: count }, () => (press('Down'), editor.playback.frame))
    expect(visit(6)).toEqual([1, 2, 6, 8, 9, 0])
    editor.selection.set(['tip'])
    expect(visit(3)).toEqual([1, 9, 1])
  })

  test('plays a range round and round, at its speed', async () => {
    const { editor, timeline, drag, press } = await openTimeline()
    drag(
      [2, 6].map((frame) => ({ x: timeline.xOf(frame), y: 20 })),
      { shift: true },
      timeline.ruler,
    )
    for (const key of ['<', 'Space']) press(key)
    editor.playback.advance(1)
    expect(editor.playback.time).toBeCloseTo(0.3, 9)
  })

  test('a marker is added at the playhead, dragged and deleted', async () => {
    const { editor, timeline, drag, press } = await openTimeline()
    for (const key of ['Right', 'M']) press(key)
    drag(
      [1, 7].map((frame) => ({ x: timeline.xOf(frame) + 5, y: 6 })),
      {},
      timeline.ruler,
    )
    expect(editor.playback.animation.markers).toEqual([{ time: 0.7, name: 'marker 1' }])
    editor.playback.seek(7)
    press('Shift+M')
    expect(editor.playback.animation.markers).toEqual([])
  })
})

test('a pose made with auto-key off undoes, is nothing to save, waits on its frame, and is keyed with K', async () => {
  const { editor, press } = await openTimeline()
  editor.selection.set(['middle'])
  for (const key of ['Shift+K', 'Right', 'Alt+Shift+Up', 'Right']) press(key)
  expect([editor.posed.value('middle', 'y'), editor.document.unsaved]).toEqual([0, false])
  for (const key of ['Left', 'Mod+Z']) press(key)
  expect(editor.posed.value('middle', 'y')).toBe(0)
  for (const key of ['Mod+Shift+Z', 'K']) press(key)
  expect([valueAt(editor.project, 0.5, 'y', 'middle'), editor.project.bones[1].y, editor.document.unsaved]).toEqual([
    10,
    0,
    true,
  ])
})

test.each([
  ['frames', true, [8, 5], [4, 7]],
  ['frames', false, [], [4, 7]],
  ['keys', true, [0, 8], [2, 4]],
  ['keys', false, [0], [2, 4]],
])('onion skins by %s round frame 1, looping: %s', async (onionsBy, loop, before, after) => {
  const { editor, press } = await openTimeline(moving(tracks(), { loop }))
  editor.preferences.set({ onionsBy })
  for (const key of ['Right', 'Shift+O']) press(key)
  expect([onionFrames(editor, -1), onionFrames(editor, 1), editor.stage.ghosts.length]).toEqual([
    before,
    after,
    before.length + 2,
  ])
})

test('a motion path has the tip’s place on every frame, and knows which are keyed', async () => {
  const { editor, press } = await openTimeline(patch(moving(tracks()), 'bones', 'bone', { length: 10 }))
  editor.selection.set(['bone'])
  press('Shift+T')
  const [{ points, keyed }] = editor.stage.motionPaths
  expect([points.length, points[1], points[8], [...keyed]]).toEqual([11, near(20, 0), near(40, 10), [0, 2, 6, 8]])
})

test('the preview fades back and forth, lists events, and lets nothing be posed', async () => {
  const start = moving([track('x', [0, 0]), { target: 'step', property: 'event', keys: [{ time: 0.5 }] }])
  const other = {
    ...start.animations[0],
    id: 'b',
    name: 'b',
    tracks: moving([track('x', [0, 100])]).animations[0].tracks,
  }
  const { editor, press, drag } = await openEditor({ ...start, animations: [...start.animations, other] })
  for (const key of ['2', 'Shift+D']) press(key)
  const { preview } = editor
  const xAfter = (seconds) => (preview.advance(seconds), preview.posed.value('bone', 'x'))
  expect([2, 0.15, 1.85, 0.075].map(xAfter)).toEqual([0, 50, 100, 75].map((n) => expect.closeTo(n, 6)))
  expect(preview.events.map(({ name }) => name)).toEqual(['step', 'step'])
  drag([
    [0, 0],
    [50, 50],
  ])
  expect(editor.document.unsaved).toBe(false)
})
