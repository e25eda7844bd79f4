/** Tests a package's own bytes: the executable that `SINEW_APP` names, or else a test build, made and unpacked here. */
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { expect, openRepaintAndExport, switchesFor, test } from './attach'

test.skip(process.platform !== 'linux' && !process.env.SINEW_APP, 'Test builds are made on Linux only.')

let work, executable, resources

function makeAndUnpack() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/dist.ts', '--test', '--out', work], { stdio: 'pipe' })
  const made = readdirSync(work)
  expect(made).toEqual([expect.stringMatching(/^sinew-.+-test-build-electron-[\d.]+-linux-\w+\.tar\.gz$/)])
  execFileSync('tar', ['-xzf', made[0]], { cwd: work })
  return join(work, made[0].replace('.tar.gz', ''), 'sinew-studio')
}

test.beforeAll(() => {
  work = mkdtempSync(join(tmpdir(), 'sinew Área '))
  executable = realpathSync(process.env.SINEW_APP ?? makeAndUnpack())
  resources = join(dirname(executable), process.platform === 'darwin' ? '../Resources' : 'resources')
})

test.afterAll(() => rmSync(work, { recursive: true, force: true }))

test('the packaged app opens the sample, reloads an image and exports', async ({ attach, home }) => {
  // Without its fuse, Electron would run as plain Node and open no window.
  const studio = await attach(executable, switchesFor(home), { ELECTRON_RUN_AS_NODE: '1' })
  await openRepaintAndExport(studio, home)
})

test('the package has hardened fuses, and no app but its archive', async () => {
  const wire = await getCurrentFuseWire(executable)
  const wanted = {
    RunAsNode: '0',
    EnableNodeOptionsEnvironmentVariable: '0',
    EnableNodeCliInspectArguments: '0',
    GrantFileProtocolExtraPrivileges: '0',
    EnableEmbeddedAsarIntegrityValidation: '1',
    OnlyLoadAppFromAsar: '1',
    EnableCookieEncryption: '0',
  }
  const found = Object.keys(wanted).map((name) => [name, String.fromCharCode(wire[FuseV1Options[name]])])
  expect(Object.fromEntries(found)).toEqual(wanted)
  expect(readdirSync(resources).filter((name) => /^(default_)?app($|\.asar)/.test(name))).toEqual(['app.asar'])
})

test('the package carries the licences of its font, icons, libraries and Electron', () => {
  const text = (name) => readFileSync(join(resources, 'licences', name), 'utf8')
  expect(text('sinew.txt')).toContain('MIT License')
  for (const words of ['SIL OPEN FONT LICENSE', '## @lucide/svelte', '## three', '## svelte'])
    expect(text('window.txt')).toContain(words)
  for (const words of ['## chokidar', '## ag-psd', '(c) Dean McNamee']) expect(text('main.txt')).toContain(words)
  const electrons = process.platform === 'darwin' ? resources : dirname(executable)
  for (const name of ['LICENSE.electron.txt', 'LICENSES.chromium.html'])
    expect(existsSync(join(electrons, name)), name).toBe(true)
})
