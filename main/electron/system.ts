/** What Electron needs of a Linux system. */
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { InputError } from '../../shared/errors'

export const isRoot = (): boolean => process.getuid?.() === 0

export function hasCommand(name: string): boolean {
  return spawnSync('sh', ['-c', 'command -v "$0"', name], { stdio: 'ignore' }).status === 0
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Newer Debian and Ubuntu have renamed some libraries for 64-bit time. */
function currentName(name: string): string {
  const renamed = spawnSync('apt-cache', ['show', `${name}t64`], { encoding: 'utf8' })
  return renamed.stdout?.includes('Package:') ? `${name}t64` : name
}

/** Installs Debian packages when run as root, and otherwise gives the line that does. */
export function installPackages(names: readonly string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  const apt = (...args: string[]): boolean =>
    spawnSync('apt-get', args, { env, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0
  if (isRoot() && hasCommand('apt-get')) {
    console.error(`Installing ${names.join(', ')}…`)
    apt('update')
    if (apt('install', '-y', '--no-install-recommends', ...names.map(currentName))) return
  }
  throw new InputError(
    `Some system packages are missing. Run: sudo apt-get install -y ${names.map(currentName).join(' ')}`,
  )
}

export function ensureLibraries(executable: string): void {
  if (process.platform !== 'linux') return
  const linked = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? ''
  if (linked.includes('not found')) installPackages(['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1'])
}

/** Ubuntu keeps programs from making their own sandbox, unless Electron's helper for it belongs to root. */
export function sandboxAdvice(executable: string): string | null {
  const setting = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns'
  const helper = join(dirname(executable), 'chrome-sandbox')
  if (isRoot() || ![setting, helper].every(existsSync) || readFileSync(setting, 'utf8').trim() !== '1') return null
  const SETUID = 0o4000
  return statSync(helper).mode & SETUID
    ? null
    : `If the sandbox failed, run: sudo chown root '${helper}' && sudo chmod 4755 '${helper}'`
}
