/** Runs a command with Electron ready for it, on a virtual display if there is no other. */
import { spawnSync } from 'node:child_process'
import { prepareStudio } from '../main/electron/launch'
import { hasCommand, hasDisplay, installPackages } from '../main/electron/system'
import { InputError } from '../shared/errors'

try {
  const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env
  const env = { ...inherited, SINEW_STUDIO: JSON.stringify(await prepareStudio()) }
  if (!hasDisplay() && !(hasCommand('xvfb-run') && hasCommand('xauth'))) installPackages(['xvfb', 'xauth'])
  const display = hasDisplay() ? [] : ['xvfb-run', '-a', '-s', '-screen 0 1600x1000x24']
  const [command, ...args] = [...display, ...process.argv.slice(2)]
  process.exitCode =
    spawnSync(command, args, { env, stdio: 'inherit', shell: process.platform === 'win32' }).status ?? 1
} catch (error) {
  if (!(error instanceof InputError)) throw error
  console.error(error.message)
  process.exitCode = 1
}
