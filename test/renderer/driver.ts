/** Drives the real editor with pointer and key events, without a window. The main process is the one thing left out. */
import { Studio } from '../../renderer/app/studio.svelte'
import { runCommand } from '../../renderer/commands'
import { commandForShortcut } from '../../renderer/commands/keymap'
import { DEFAULT_PREFERENCES, DEFAULT_VIEW } from '../../shared/preferences'
import { solid } from '../support/art-files'

/** Art is opaque, unless `bitmaps` has its pixels by hash. The view is at 100 %. */
export async function openEditor(project, bitmaps = {}) {
  const pictures = project.images.map(({ id, x, y, scale, ...fields }) => ({ ...fields, name: fields.hash }))
  const files = pictures.map((picture) => ({
    path: picture.path,
    pictures: [picture],
    layout: null,
    warnings: [],
    error: null,
  }))
  const answers = {
    recents: () => [],
    preferences: () => DEFAULT_PREFERENCES,
    launch: () => ({
      name: 'test',
      folder: '',
      project,
      catalog: { files, complete: true, notes: [] },
      layOut: [],
      notices: [],
      recovered: null,
      exports: { setups: [], last: null },
      targets: [],
      choices: { open: [], answered: [] },
      view: DEFAULT_VIEW,
    }),
  }
  async function pixels(hash) {
    const { width, height } = pictures.find((picture) => picture.hash === hash)
    return bitmaps[hash] ?? solid(width, height, [0, 0, 0, 255])
  }
  const studio = new Studio(
    {
      platform: 'linux',
      on: () => undefined,
      request: async (name, ...args) => answers[name]?.(...args),
    },
    pixels,
  )
  await studio.launch()
  const { editor } = studio
  editor.camera.resize({ x: 1000, y: 1000 })
  editor.camera.zoomTo(1)

  const pointer = ([x, y], held) => ({
    world: { x, y },
    screen: editor.camera.toScreen({ x, y }),
    shift: false,
    alt: false,
    mod: false,
    ...held,
  })
  /** Presses at the first world point, and moves through the others. */
  function pull([from, ...rest], held) {
    editor.tools.press(pointer(from, held))
    for (const point of rest) editor.tools.move(pointer(point, held))
  }
  function drag(points, held) {
    pull(points, held)
    editor.tools.release()
  }
  function press(shortcut) {
    const command = commandForShortcut(studio, shortcut)
    if (command) runCommand(studio, command.id)
  }
  const hover = (point, held) => editor.tools.move(pointer(point, held))
  const run = (id) => runCommand(studio, id)
  const selected = () =>
    editor.selection.ids.map(
      (id) => [...editor.project.bones, ...editor.project.slots].find((thing) => thing.id === id).name,
    )
  return { studio, editor, pull, drag, press, hover, run, selected, click: (point, held) => drag([point], held) }
}

/** Clicks a button of the newest notice: the first, unless one is named. */
export function accept({ toasts }, label?) {
  const { actions } = toasts.list.at(-1)
  actions.find((action) => (label ?? action.label) === action.label).run()
}
