import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : findRoot(dirname(folder))
}

/** The package's folder, whether this runs from the sources or from the build. */
export const PACKAGE_ROOT = findRoot(import.meta.dirname)
export const BUILD = join(PACKAGE_ROOT, 'out')
export const ASSETS = join(PACKAGE_ROOT, 'assets')
