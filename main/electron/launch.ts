import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { InputError } from '../../shared/errors'
import { PACKAGE_ROOT } from '../locations'
import { findElectron } from './find'
import { ensureLibraries, hasDisplay, isRoot, sandboxAdvice } from './system'

export interface StudioCommand {
  readonly executable: string
  readonly args: readonly string[]
}

/** Gets Electron ready, and says how to start the studio with it. */
export async function prepareStudio(): Promise<StudioCommand> {
  const executable = await findElectron()
  ensureLibraries(executable)
  // Chromium refuses to start its sandbox as root.
  return { executable, args: isRoot() ? ['--no-sandbox', PACKAGE_ROOT] : [PACKAGE_ROOT] }
}

/** Resolves to the studio's exit code. */
export async function launchStudio(paths: readonly string[]): Promise<number> {
  if (!hasDisplay())
    throw new InputError("The studio needs a display, and none is set. The commands in 'sinew --help' need none.")
  const { executable, args } = await prepareStudio()
  // Editors that are built on Electron set this for their terminals, and it would turn ours into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const studio = spawn(executable, [...args, ...paths], { env, stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => studio.kill(signal))
  const [code] = await once(studio, 'exit')
  const advice = code === 0 ? null : sandboxAdvice(executable)
  if (advice) console.error(advice)
  return code ?? 1
}
