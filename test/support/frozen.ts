import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

export const frozenFolder = (format: number): string => resolve(`test/fixtures/format-${format}`)
export const frozenText = (path: string, format = 1): string => readFileSync(join(frozenFolder(format), path), 'utf8')
