/** `npm run check:install`: installs Sinew into empty folders, as its users do. It needs the npm registry. */
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { write } from '../app/fixtures'
import { end, expect, openRepaintAndExport, start, switchesFor, test } from './attach'

test.skip(process.platform !== 'linux', 'The check runs on Linux only.')

/** Without what `npm run` adds, so that nothing is found in the checkout by accident. */
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name))),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':'),
}

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env: ENV, encoding: 'utf8', stdio: 'pipe' })
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

const SOURCES = {
  "npm pack's tarball": (home) => {
    run('.', 'npm', 'pack', '--pack-destination', home)
    return join(home, readdirSync(home)[0])
  },
  // Git gives the last commit, not the working tree.
  'a git URL': () => `git+${pathToFileURL('.').href}`,
}

const GAME = `import { compileRig, createPose, evaluate, type Pose } from 'sinew-studio/runtime'
import json from './rig/fox.json' with { type: 'json' }

const rig = compileRig(json)
const pose: Pose = createPose(rig)
evaluate(rig, pose, 'walk', 0.5)
console.log(JSON.stringify([...pose.world]))

// @ts-expect-error A time is a number, which only real types know.
export const wrong = () => evaluate(rig, pose, 'walk', 'soon')
`

/** `sinew` passes no switches on, so a stand-in for Electron adds those that let the test in. */
function electronWithSwitches(home) {
  const { executable } = JSON.parse(process.env.SINEW_STUDIO)
  const words = [executable, ...switchesFor(home)].map((word) => `'${word.replaceAll("'", "'\\''")}'`)
  chmodSync(write(home, 'electron/electron', `#!/bin/sh\nexec ${words.join(' ')} "$@"\n`), 0o755)
  return join(home, 'electron')
}

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the command, the runtime and the studio work`, async ({ attach, home }) => {
    const spec = source(home)
    const game = join(home, 'my game')
    const sinew = join(game, 'node_modules/.bin/sinew')
    mkdirSync(game)
    run(game, 'npm', 'install', '--prefix', game, '--no-audit', '--no-fund', spec)

    await test.step('sinew export', () => {
      cpSync(join(game, 'node_modules/sinew-studio/assets/sample'), join(game, 'fox'), { recursive: true })
      run(game, sinew, 'export', 'fox', '--format', 'sinew', '--out', 'rig')
      expect(readdirSync(join(game, 'rig')).sort()).toEqual(['fox.json', 'fox.png'])
    })

    await test.step('sinew-studio/runtime', () => {
      write(game, 'game.mts', GAME)
      run(game, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'game.mts')
      const world = JSON.parse(run(game, process.execPath, 'game.mjs'))
      const [{ bones }] = JSON.parse(run(game, sinew, 'pose', 'fox', '--animation', 'walk', '--time', '0.5')).poses
      expect(world).toEqual(Object.values(bones).flatMap((matrix) => matrix.map((value) => expect.closeTo(value, 1))))
    })

    await test.step('none of that downloads Electron', () => {
      expect(existsSync(join(game, 'node_modules/electron/install.js'))).toBe(true)
      expect(existsSync(join(game, 'node_modules/electron/dist'))).toBe(false)
    })

    await test.step('sinew finds an Electron by itself, and opens a project', async () => {
      const env = { ...ENV, XDG_CONFIG_HOME: join(home, 'own') }
      const settings = join(home, 'own/Sinew/settings.json')
      const studio = start(sinew, ['fox'], { cwd: game, env, stdio: 'inherit' })
      try {
        const recents = () => (existsSync(settings) ? JSON.parse(readFileSync(settings, 'utf8')).recents : null)
        await expect.poll(() => studio.exitCode ?? recents(), { timeout: 300_000, intervals: [500] }).not.toBe(null)
        await expect.poll(recents).toEqual([join(game, 'fox')])
      } finally {
        await end(studio)
      }
    })

    await test.step('the studio works', async () => {
      const studio = await attach(sinew, [], { ELECTRON_OVERRIDE_DIST_PATH: electronWithSwitches(home) })
      await openRepaintAndExport(studio, home)
    })
  })
}
