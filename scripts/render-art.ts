/** Renders the app icon and the sample character's parts from their SVG sources, each at the size it declares. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { Resvg } from '@resvg/resvg-js'

const assets = join(import.meta.dirname, '..', 'assets')
const sources = join(assets, 'sample', 'source')
const art = join(assets, 'sample', 'art')

function render(svgPath: string, pngPath: string): void {
  const svg = new Resvg(readFileSync(svgPath), { font: { loadSystemFonts: false } })
  writeFileSync(pngPath, svg.render().asPng())
}

render(join(assets, 'icon.svg'), join(assets, 'icon.png'))
mkdirSync(art, { recursive: true })
for (const file of readdirSync(sources).filter((name) => name.endsWith('.svg'))) {
  render(join(sources, file), join(art, `${basename(file, '.svg')}.png`))
}
