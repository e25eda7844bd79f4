/** The real editor over a real project folder. The test says when the folder is looked at, in place of a watcher. */
import { onTestFinished } from 'vitest'
import { ArtLibrary } from '../../main/art/library'
import { readChoices, writeChoices } from '../../main/project/choices'
import { importArt } from '../../main/project/import'
import { Journal } from '../../main/project/journal'
import { ProjectFile } from '../../main/project/project-file'
import { readProject } from '../../main/project/store'
import { readView, viewsWritten, writeView } from '../../main/project/view'
import { Studio } from '../../renderer/app/studio.svelte'
import { save } from '../../renderer/editor/files/saving'
import { problemRows } from '../../renderer/editor/problems/problem-rows'
import { validateProject } from '../../shared/model/parse'
import { DEFAULT_PREFERENCES } from '../../shared/preferences'
import { folderWith, writeFiles } from '../support/folders'

/** Lays the files out in a new project. */
export async function projectOf(files) {
  const folder = folderWith(files)
  await importArt(folder, folder)
  return folder
}

export async function openFolder(folder) {
  await viewsWritten()
  const library = new ArtLibrary(folder)
  await library.refresh()
  const file = new ProjectFile(folder, await readProject(folder))
  const journal = new Journal(folder, file.project, file)
  const listeners = {}
  const answers = {
    recents: () => [],
    preferences: () => DEFAULT_PREFERENCES,
    launch: async () => ({
      name: 'test',
      folder,
      project: file.project,
      catalog: library.catalog,
      layOut: [],
      notices: [],
      targets: [],
      exports: { setups: [], last: null },
      recovered: await file.recover(),
      view: readView(folder),
      choices: await readChoices(folder),
    }),
    save: (_, json) => file.save(validateProject(JSON.parse(json))),
    journal: (_, change, isUnsaved) => journal.record(JSON.parse(change), isUnsaved),
    acceptOutsideChange: (_, version) => file.acceptTheirs(version),
    restoredOverFile: () => file.markOvertaken(),
    saveView: (_, view) => writeView(folder, view),
    saveChoices: (_, choices) => writeChoices(folder, choices),
  }
  // The editor writes its choices and its view without waiting. They must be done before the folder is removed.
  const requests = []
  let isOver = false
  onTestFinished(async () => {
    isOver = true
    await Promise.allSettled(requests)
    await viewsWritten()
  })
  const studio = new Studio(
    {
      platform: 'linux',
      on: (name, listener) => (listeners[name] = listener),
      request(name, ...args) {
        requests.push((async () => (isOver ? undefined : answers[name]?.(...args)))())
        return requests.at(-1)
      },
    },
    (hash) => library.pixels(hash),
  )
  await studio.launch()
  const { editor } = studio
  // The test writes the journal when it wants one.
  editor.journalling.touch = () => undefined
  const settle = async () => {
    await editor.art.settled
    await new Promise(setImmediate)
  }

  /** Writes files, and lets the editor hear of all that has changed. */
  async function look(files = {}) {
    writeFiles(folder, files)
    await library.refresh()
    listeners.art({ folder, catalog: structuredClone(library.catalog) })
    const state = await file.look()
    if (state) listeners.changedOutside({ folder, state: structuredClone(state) })
    await settle()
  }
  async function answer(choice) {
    studio.dialogs.questions[0].answer(choice)
    await settle()
  }
  /** Clicks a button in the problems list. */
  async function act(label) {
    problemRows(editor)
      .flatMap(({ actions }) => actions)
      .find((action) => action.label === label)
      .run()
    await settle()
  }
  await settle()
  return { studio, editor, look, answer, act, save: () => save(studio, editor), rows: () => problemRows(editor) }
}
