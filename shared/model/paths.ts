export const PROJECT_FILE = 'sinew.json'

/** Whether a path with `/` stays below the project folder on every system. */
export function isProjectPath(path: string): boolean {
  return !/^[a-z]:|[\\\0]/i.test(path) && path.split('/').every((part) => !['', '.', '..'].includes(part))
}

/** Equal for paths that differ only in letter case or Unicode normal form, as they do after moving between systems. */
export function foldPath(path: string): string {
  return path.normalize('NFC').toLowerCase()
}

/** A path that may have been written on Windows. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/')

/** The names that Windows keeps for devices, whatever extension follows. */
export const DEVICE_NAME = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])(?= *(\.|$))/i

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0))
}

/** The file's name without its extension. */
export function stemOf(path: string): string {
  return fileNameOf(path).replace(/(?<=.)\.[^.]*$/, '')
}

const collator = new Intl.Collator('en', { numeric: true })

/** Orders `run_2` before `run_10`. */
export function compareNames(a: string, b: string): number {
  return collator.compare(a, b) || (a < b ? -1 : Number(a > b))
}
