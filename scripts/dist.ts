/** Packages the last build: a release on the official Electron, and on any other a test build that is named as one. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { Command, Option } from 'commander'
import { build, type Configuration } from 'electron-builder'
import { findElectron, isOfficialElectron } from '../main/electron/find'
import { ensureLibraries } from '../main/electron/system'
import { PACKAGE_ROOT } from '../main/locations'
import { version } from '../package.json'
import { InputError } from '../shared/errors'

interface Options {
  readonly out: string
  readonly release?: boolean
  readonly test?: boolean
  readonly homepage?: string
}

/** What a bare Electron runs when it holds no app. */
const DEFAULT_APPS = ['resources/app', 'resources/default_app.asar']

function runBuilder(config: Configuration, linux?: string[]): Promise<string[]> {
  return build({ projectDir: PACKAGE_ROOT, publish: 'never', config, linux })
}

function versionOf(electron: string): string {
  ensureLibraries(electron)
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  return execFileSync(electron, ['-p', 'process.versions.electron'], { env, encoding: 'utf8' }).trim()
}

/** The system's `tar` makes the archive, because electron-builder downloads its archivers. */
async function buildForTests(electron: string, out: string): Promise<string[]> {
  if (process.platform !== 'linux') throw new InputError('Test builds are made on Linux only.')
  const electronVersion = versionOf(electron)
  const name = `sinew-${version}-test-build-electron-${electronVersion}-linux-${process.arch}`
  mkdirSync(out, { recursive: true })
  const work = mkdtempSync(join(out, '.work-'))
  try {
    let unpacked = ''
    const config: Configuration = {
      directories: { output: work },
      electronDist: dirname(electron),
      electronVersion,
      extraMetadata: { version: `${version}-test-build` },
      afterExtract: ({ appOutDir }) => {
        unpacked = appOutDir
        for (const path of DEFAULT_APPS) rmSync(join(appOutDir, path), { recursive: true, force: true })
      },
    }
    await runBuilder(config, ['dir'])
    renameSync(unpacked, join(work, name))
    const archive = join(out, `${name}.tar.gz`)
    execFileSync('tar', ['-I', 'gzip -1', '-cf', archive, '-C', work, name], { stdio: 'inherit' })
    return [archive]
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}

async function makePackages({ out, release, test, homepage }: Options): Promise<string[]> {
  const electron = await findElectron()
  if (isOfficialElectron(electron) && !test)
    return runBuilder({ directories: { output: resolve(out) }, ...(homepage && { extraMetadata: { homepage } }) })
  if (release) throw new InputError(`A release needs the official Electron, and ${electron} is another.`)
  console.error(`Making a test build on ${electron}. It is not for release.`)
  return buildForTests(electron, resolve(out))
}

const program = new Command('npm run dist --')
  .option('--out <dir>', 'the folder to write to', 'dist')
  .option('--release', 'fail unless the official Electron is in use')
  .addOption(new Option('--test', 'make a test build, even on the official Electron').conflicts('release'))
  .option('--homepage <url>', 'the address that installers give for Sinew')
  .parse()

try {
  for (const file of await makePackages(program.opts<Options>())) console.log(file)
} catch (error) {
  if (!(error instanceof InputError)) throw error
  program.error(error.message)
}
