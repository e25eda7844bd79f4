import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ArtLibrary } from '../../main/art/library'
import { readRecords } from '../../main/export/record'
import { TargetKeeper } from '../../main/export/target-keeper'
import { planTarget } from '../../main/export/targets'
import { runExport } from '../../main/jobs/export'
import { loadProject } from '../../main/project/load'
import { createProject } from '../../main/project/new-files'
import { ProjectFile } from '../../main/project/project-file'
import { saveAs } from '../../main/project/save-as'
import { Settings } from '../../main/project/settings'
import { readProject } from '../../main/project/store'
import { reconcile } from '../../shared/art/reconcile'
import { addAnimation } from '../../shared/edit/animations'
import { patch } from '../../shared/edit/records'
import { remove } from '../../shared/edit/remove'
import { changeTarget, targetsOf } from '../../shared/edit/targets'
import { serializeProject } from '../../shared/model/serialize'
import { pngFile } from '../support/art-files'
import { folderWith, listFiles, writeFiles } from '../support/folders'
import { damageTo } from '../support/mutations'
import { onCanvas, pattern } from '../support/pixels'
import { heroFiles } from './cli/sinew'

const target = (format, fields = {}) => ({
  id: format,
  name: format,
  format,
  folder: `out/${format}`,
  keepUpToDate: true,
  ...fields,
})

function heroWith(targets, more = {}) {
  const files = heroFiles()
  const data = { ...JSON.parse(files['hero/sinew.json']), format: 2, export: { targets } }
  return join(folderWith({ ...files, 'hero/sinew.json': JSON.stringify(data), ...more }), 'hero')
}

/** A keeper over real files, which exports in this thread. `sync` does what the watcher would. */
async function keep(folder, local = {}) {
  const library = new ArtLibrary(folder)
  const file = new ProjectFile(folder, await readProject(folder))
  const runs = []
  const keeper = new TargetKeeper({
    library,
    exporter: { run: (job) => (runs.push(job.format), runExport(job)) },
    saved: () => file.onDisk,
    local: () => local,
    report: () => undefined,
  })
  async function sync(files = {}) {
    writeFiles(folder, files)
    await Promise.all([library.refresh(), file.look()])
    keeper.update()
    await keeper.settled
    return keeper.all
  }
  /** Saves an edit of the project as the window has it, with its art followed. */
  async function save(change) {
    await file.save(change(reconcile(file.onDisk, library.catalog).project))
    return sync()
  }
  await sync()
  return { keeper, file, sync, save, runs }
}

const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name[0] !== '.')
      .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  )
const namesIn = (folder) => Object.keys(contentsOf(folder)).sort()

/** Null if it fails. It shares nothing with the keeper: the project and its art are read anew, into an empty folder. */
async function freshExport(folder, id) {
  const [library, out] = [new ArtLibrary(folder), folderWith()]
  try {
    const { project } = await loadProject(library)
    await runExport(
      await planTarget(
        library,
        project,
        targetsOf(project).find((it) => it.id === id),
        out,
      ).job(),
    )
    return contentsOf(out)
  } catch (error) {
    expect(error.name).toBe('InputError')
    return null
  }
}

test('a kept target equals a fresh export after any run of events, or has failed as that does', async () => {
  const event = fc.constantFrom(
    ...['repaint', 'resize', 'rename art', 'art goes', 'art returns', 'edit', 'rename animation', 'shorten'],
    ...['delete animation', 'pull', 'restore', 'damage', 'game loses a file', 'rescale', 'reopen'],
  )
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 3, maxLength: 9 }), async (events) => {
      const folder = heroWith([target('sinew'), target('png'), target('sheet', { animations: ['a1'], pageSide: 16 })])
      let open = await keep(folder)
      const first = open.file.project
      let [art, version, width] = ['body.png', 0, 4]
      const paint = () => open.sync({ [art]: pngFile(onCanvas(pattern(4, 2, version), width, 2, 0, 0)) })
      for (const [i, name] of events.entries()) {
        const [hasArt, saved] = [existsSync(join(folder, art)), open.file.onDisk]
        const last = saved?.animations.at(0)?.id
        if (name === 'repaint') await paint(version++)
        if (name === 'resize') await paint((width += 3))
        if (name === 'rename art' && hasArt) renameSync(join(folder, art), join(folder, (art = `body ${i}.png`)))
        if (name === 'art goes') rmSync(join(folder, art), { force: true })
        if (name === 'art returns') await paint()
        if (name === 'edit' && saved) await open.save((it) => patch(it, 'bones', 'b', { x: i }))
        if (name === 'rename animation' && last)
          await open.save((it) => patch(it, 'animations', last, { name: `move ${i}` }))
        if (name === 'shorten' && last) await open.save((it) => patch(it, 'animations', last, { duration: 0.5 }))
        if (name === 'delete animation' && last) await open.save((it) => remove(it, [last]))
        if (name === 'rescale' && saved) await open.save((it) => changeTarget(it, 'sheet', { scale: 1 + (i % 2) }))
        if (name === 'pull') await open.sync({ 'sinew.json': serializeProject(patch(first, 'bones', 'b', { y: i })) })
        if (name === 'restore') await open.file.save(first)
        if (name === 'damage') await open.sync({ 'sinew.json': '{' })
        if (name === 'game loses a file') rmSync(join(folder, 'out/sinew/hero.png'), { force: true })
        if (name === 'reopen' && saved) open = await keep(folder)
        const statuses = await open.sync()
        expect(statuses).toHaveLength(3)
        for (const { id, state, folder: out } of statuses) {
          // With no animations left, a fresh export is the rest pose, which must not replace the game's.
          const fresh = open.file.onDisk?.animations.length === 0 ? null : await freshExport(folder, id)
          expect([id, state]).toEqual([id, fresh ? 'current' : 'failed'])
          if (fresh) expect(contentsOf(out)).toEqual(fresh)
        }
      }
    }),
    { seed: 16, numRuns: 40 },
  )
}, 180_000)

test('a new animation changes no target with a fixed list, and nothing is exported twice', async () => {
  const folder = heroWith([target('sheet', { animations: ['a1'] })])
  const { save, runs } = await keep(folder)
  await save((it) => ({ ...it, animations: [...it.animations, { ...it.animations[0], id: 'x', name: 'scratch' }] }))
  expect([runs, (await keep(folder)).runs]).toEqual([['sheet'], []])
})

test.each([[['a1']], [null]])(
  'a target whose animations (%j) were all deleted fails, and leaves its files',
  async (animations) => {
    const folder = heroWith([target('sheet', { animations })])
    const { save } = await keep(folder)
    const before = contentsOf(join(folder, 'out/sheet'))
    expect(await save((it) => remove(it, ['a1', 'a2']))).toMatchObject([
      { state: 'failed', message: expect.stringMatching(/animations/) },
    ])
    expect(contentsOf(join(folder, 'out/sheet'))).toEqual(before)
  },
)

test('one that is not kept up to date is only told to be out of date, until it is run', async () => {
  const folder = heroWith([target('sinew', { keepUpToDate: false })])
  const { keeper, save } = await keep(folder)
  expect([keeper.all[0].state, existsSync(join(folder, 'out'))]).toEqual(['out of date', false])
  await keeper.run('sinew', [])
  expect(keeper.all[0].state).toBe('current')
  expect((await save((it) => patch(it, 'bones', 'b', { x: 1 })))[0].state).toBe('out of date')
})

test('a new animation does not take the place of a deleted one that a target names', async () => {
  const folder = heroWith([target('gif')])
  const { save, file } = await keep(folder)
  const first = addAnimation(file.project)
  await save(() => changeTarget(first.project, 'gif', { animations: [first.id] }))
  expect((await save((it) => addAnimation(remove(it, [first.id])).project))[0].state).toBe('failed')
})

test('a rig with no animations yet gives its rest pose, and later its animations', async () => {
  const folder = heroWith([target('gif')])
  const { animations, ...rest } = await readProject(folder)
  writeFiles(folder, { 'sinew.json': serializeProject({ ...rest, animations: [] }) })
  const { save } = await keep(folder)
  expect(namesIn(join(folder, 'out/gif'))).toEqual(['rest.gif'])
  await save((it) => ({ ...it, animations }))
  expect(namesIn(join(folder, 'out/gif'))).toEqual(['fade.gif', 'walk.gif'])
})

test('art of a skin that a target leaves out may be missing', async () => {
  const folder = heroWith([target('sheet', { startSkins: [] })])
  rmSync(join(folder, 'red.png'))
  expect((await keep(folder)).keeper.all[0].state).toBe('current')
})

test('a project under another folder name still owns its files', async () => {
  const folder = heroWith([target('gif', { fileName: 'hero' })])
  await keep(folder)
  renameSync(folder, `${folder}-main`)
  await (await keep(`${folder}-main`)).save((it) => patch(it, 'animations', 'a1', { name: 'stroll' }))
  expect(namesIn(`${folder}-main/out/gif`)).toEqual(['fade.gif', 'stroll.gif'])
})

test('a game that was moved is not made anew, and one that was renamed with the project is followed', async () => {
  const [folder, home] = [heroWith([target('sinew')]), folderWith({ 'new/game/x': '' })]
  const targetFolders = { 'sinew out/sinew': join(home, 'old/game') }
  expect((await keep(folder, { targetFolders })).keeper.all).toMatchObject([{ state: 'failed', needsFolder: true }])
  const settings = new Settings(join(home, 'settings.json'))
  await settings.updateProject(join(home, 'old/art/hero'), { targetFolders })
  await settings.moveProject(join(home, 'old/art/hero'), join(home, 'new/art/hero'))
  expect(Object.values(settings.forProject(join(home, 'new/art/hero')).targetFolders)).toEqual([join(home, 'new/game')])
})

test('a copy made by Save As has targets of its own', async () => {
  const [folder, copy] = [heroWith([target('sinew', { fileName: 'hero' })]), join(folderWith(), 'foe')]
  const library = new ArtLibrary(folder)
  await saveAs(library, (await loadProject(library)).project, copy)
  expect(targetsOf(await readProject(copy))).toMatchObject([
    { id: expect.not.stringMatching(/^sinew$/), fileName: 'foe' },
  ])
})

test('Save and Export exports once', async () => {
  const { keeper, file, runs } = await keep(heroWith([target('sinew')]))
  await file.save(patch(file.project, 'bones', 'b', { x: 1 }))
  keeper.update()
  expect([(await keeper.run('sinew', [])).files.length, runs]).toEqual([2, ['sinew', 'sinew']])
})

describe('the files of others', () => {
  test('stay when stale ones go, and so does one of its own that was changed', async () => {
    const folder = heroWith([target('gif')], { 'hero/out/gif/mine.gif': 'mine' })
    const { save } = await keep(folder)
    writeFiles(folder, { 'out/gif/fade.gif': 'touched up' })
    const renamed = (it) => patch(patch(it, 'animations', 'a1', { name: 'Walk' }), 'animations', 'a2', { name: 'dim' })
    expect((await save(renamed))[0].state).toBe('current')
    expect(namesIn(join(folder, 'out/gif'))).toEqual(['Walk.gif', 'dim.gif', 'fade.gif', 'mine.gif'])
  })

  test('are replaced only when that is agreed to', async () => {
    const folder = heroWith([target('spine')], { 'hero/out/spine/hero.json': 'the original' })
    const { keeper, sync, runs } = await keep(folder)
    expect(await sync()).toMatchObject([{ state: 'failed', inTheWay: ['hero.json'] }])
    expect([contentsOf(join(folder, 'out/spine')), runs]).toEqual([{ 'hero.json': 'the original' }, ['spine']])
    await keeper.run('spine', ['hero.json'])
    expect(contentsOf(join(folder, 'out/spine'))).toEqual(await freshExport(folder, 'spine'))
  })

  test('are no longer in the way once they are moved', async () => {
    const folder = heroWith([target('spine')], { 'hero/out/spine/hero.json': 'the original' })
    const { sync } = await keep(folder)
    rmSync(join(folder, 'out/spine/hero.json'))
    expect((await sync())[0].state).toBe('current')
  })

  test('are no longer in the way once they are put back as it wrote them', async () => {
    const folder = heroWith([target('sinew')])
    const { save, sync } = await keep(folder)
    const own = readFileSync(join(folder, 'out/sinew/hero.json'))
    writeFiles(folder, { 'out/sinew/hero.json': 'changed' })
    expect((await save((it) => patch(it, 'bones', 'b', { x: 1 })))[0].state).toBe('failed')
    expect((await sync({ 'out/sinew/hero.json': own }))[0].state).toBe('current')
  })

  test('include another target’s, even if they are just the same', async () => {
    const { keeper } = await keep(heroWith([target('gif'), target('gif', { id: 'other', name: 'other' })]))
    expect(keeper.all).toMatchObject([{ state: 'current' }, { state: 'failed', inTheWay: ['walk.gif', 'fade.gif'] }])
  })

  test('do not include its own with other line ends; and a file that is right is not written again', async () => {
    const folder = heroWith([target('spine')])
    const { save } = await keep(folder)
    const [atlas, page] = ['hero.atlas', 'hero.png'].map((name) => join(folder, 'out/spine', name))
    writeFiles(folder, { 'out/spine/hero.atlas': readFileSync(atlas, 'utf8').replaceAll('\n', '\r\n') })
    utimesSync(page, 1000, 1000)
    expect((await save((it) => patch(it, 'bones', 'b', { x: 1 })))[0].state).toBe('current')
    expect(statSync(page).mtimeMs).toBe(1_000_000)
  })

  test('include those that a copy of the project wrote', async () => {
    const game = folderWith()
    const local = { targetFolders: { 'sinew out/sinew': game } }
    await keep(heroWith([target('sinew', { fileName: 'hero' })]), local)
    const copy = heroWith([target('sinew', { fileName: 'foe' })])
    renameSync(copy, `${copy} 2`)
    await keep(`${copy} 2`, local)
    expect(namesIn(game)).toEqual(['foe.json', 'foe.png', 'hero.json', 'hero.png'])
  })

  test('are safe from a record that names paths, and from a damaged one', async () => {
    const folder = heroWith([target('sinew')])
    await keep(folder)
    const record = join(
      folder,
      'out/sinew',
      readdirSync(join(folder, 'out/sinew')).find((name) => name[0] === '.'),
    )
    const text = readFileSync(record, 'utf8')
    for (const name of ['../../body.png', '..\\\\x', '.git', '']) {
      writeFiles(folder, { [record.slice(folder.length + 1)]: text.replace('hero.png', name) })
      expect(await readRecords(record)).toEqual([])
    }
    for (const bytes of fc.sample(damageTo(text), { seed: 16, numRuns: 100 })) {
      writeFiles(folder, { [record.slice(folder.length + 1)]: bytes })
      for (const { files } of await readRecords(record))
        for (const { name } of files) expect(name).not.toMatch(/^\.|[\\/]/)
    }
  })
})

test.each(['../game', '.git/hooks'])('nothing is written to %s until it is chosen on this computer', async (path) => {
  const folder = heroWith([target('sinew', { folder: path })])
  expect((await keep(folder)).keeper.all).toMatchObject([{ state: 'failed', needsFolder: true }])
  expect(existsSync(join(folder, path))).toBe(false)
  mkdirSync(join(folder, path), { recursive: true })
  expect((await keep(folder, { targetFolders: { [`sinew ${path}`]: join(folder, path) } })).keeper.all[0].state).toBe(
    'current',
  )
})

test('what the first release exported on every save goes on, to the same folder and in the same skins', async () => {
  const files = heroFiles()
  const data = {
    ...JSON.parse(files['hero/sinew.json']),
    export: { last: 'png', setups: [{ format: 'gif' }, { format: 'png', skipped: ['a1'] }] },
  }
  const view = { hidden: [], locked: [], collapsed: [], skins: ['k'], animation: null }
  const home = folderWith({
    ...files,
    'hero/sinew.json': JSON.stringify(data),
    'game/fade_0000.png': 'as the first release wrote it',
    'hero/.sinew/view.json': JSON.stringify(view),
  })
  const { keeper, file } = await keep(join(home, 'hero'), {
    exportOnSave: true,
    exportFolders: { png: join(home, 'game') },
  })
  expect(targetsOf(file.project)).toMatchObject([
    { name: 'PNG frames', fileName: 'hero', animations: ['a2'], startSkins: ['k'] },
    { name: 'GIF', animations: null, keepUpToDate: false },
  ])
  expect(keeper.all.map(({ state }) => state)).toEqual(['current', 'out of date'])
  expect(namesIn(join(home, 'game'))).toEqual(['fade_0000.png', 'fade_0001.png'])
})

describe('a cancelled or failed job removes its own files alone', () => {
  async function jobIn(out) {
    const library = new ArtLibrary(heroWith([target('png')]))
    const { project } = await loadProject(library)
    return planTarget(library, project, targetsOf(project)[0], out).job()
  }

  test('an export', async () => {
    const home = folderWith()
    const isCancelled = () => (writeFiles(home, { 'game/level.txt': 'theirs' }), true)
    expect(await runExport(await jobIn(join(home, 'game/art/hero')), { isCancelled })).toBeNull()
    expect([listFiles(home), existsSync(join(home, 'game/art'))]).toEqual([['game/level.txt'], false])
  })

  test('an import', async () => {
    const home = folderWith()
    const failing = createProject(join(home, 'new/hero'), async (add) => {
      await add('art/a.png', new Uint8Array(1))
      writeFiles(home, { 'new/notes.txt': 'theirs' })
      throw new Error('stop')
    })
    await expect(failing).rejects.toThrow('stop')
    expect([listFiles(home), existsSync(join(home, 'new/hero'))]).toEqual([['new/notes.txt'], false])
  })

  test('and the next clears what the first release left long ago, but not a folder of the user’s', async () => {
    const out = folderWith()
    for (const name of ['.sinew-export-AbC123', '.sinew-export-notes']) {
      mkdirSync(join(out, name))
      utimesSync(join(out, name), 1000, 1000)
    }
    await runExport(await jobIn(out))
    expect(readdirSync(out).filter((name) => name.includes('export'))).toEqual(['.sinew-export-notes'])
  })
})
