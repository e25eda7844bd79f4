import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i
const OPENING_COMMENTS = /^(\s*(\/\/.*|\/\*[^]*?\*\/))+/

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8').trim()

function sectionOf(folder: string, modules: readonly string[]): string {
  const { name, version } = JSON.parse(read(folder, 'package.json')) as { name: string; version: string }
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file))
  // Some packages have their licence there alone, and some hold code under another one.
  const headers = modules
    .map((module) => OPENING_COMMENTS.exec(read(module))?.[0] ?? '')
    .filter((header) => /copyright|\(c\)/i.test(header))
  const texts = new Set([...files.map((file) => read(folder, file)), ...headers])
  if (texts.size === 0) throw new Error(`${name} is bundled, but no licence was found in it.`)
  return [`## ${name} ${version}`, ...texts].join('\n\n')
}

/** Writes `licences.txt` beside a bundle, for every package that is in it. Vite's own list reads licence files only. */
export function licences(): Plugin {
  return {
    name: 'licences',
    generateBundle(_options, bundle) {
      const ids = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))
      const packages = new Map<string, string[]>()
      for (const module of ids.map((id) => id.replaceAll('\\', '/').replace(/\?.*/, '')).sort()) {
        const folder = PACKAGE_FOLDER.exec(module)?.[0]
        if (folder) packages.set(folder, [...(packages.get(folder) ?? []), module])
      }
      const sections = [...packages].map(([folder, modules]) => sectionOf(folder, modules))
      const source = `${['# What Sinew bundles, and under which licences', ...sections].join('\n\n')}\n`
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source })
    },
  }
}
