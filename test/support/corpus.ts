import { existsSync } from 'node:fs'
import { resolve } from 'node:path'

const root = resolve(process.env.SINEW_CORPUS ?? '../shared/corpus')

/** Real files made by other people. They are read-only, and never part of the project. */
export const corpus = (...path) => resolve(root, ...path)
export const hasCorpus = existsSync(root)

if (!hasCorpus && process.env.CI && process.env.SINEW_CORPUS)
  throw new Error(`SINEW_CORPUS names ${root}, which is not there. In CI the tests on real files are not skipped.`)
