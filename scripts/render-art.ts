/** Renders the app icon and the sample's parts from their SVG sources, then brings what follows from them up to date. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Resvg } from '@resvg/resvg-js'
import { ArtLibrary } from '../main/art/library'
import { ASSETS, PACKAGE_ROOT } from '../main/locations'
import { loadBitmaps, loadProject } from '../main/project/load'
import { writeProject } from '../main/project/store'
import { DEFAULT_SETTINGS } from '../shared/formats/format'
import { framePainter, planFrames } from '../shared/formats/frames'
import { writeGifs } from '../shared/formats/gif'
import { crop, opaqueBounds } from '../shared/image/bitmap'
import { encodePng } from '../shared/image/encode-png'

const PORTRAIT = { animation: 'wave', frame: 28 }
const GIF = { animations: ['run'], scale: 0.5, background: '#1f2023', crop: [-330, -24, 540, 600] } as const

const sample = join(ASSETS, 'sample')
const sources = join(sample, 'source')
const art = join(sample, 'art')

function render(svgPath: string, pngPath: string): void {
  const svg = new Resvg(readFileSync(svgPath), { font: { loadSystemFonts: false } })
  mkdirSync(dirname(pngPath), { recursive: true })
  writeFileSync(pngPath, svg.render().asPng())
}

render(join(ASSETS, 'icon.svg'), join(ASSETS, 'icon.png'))
for (const file of readdirSync(sources, { encoding: 'utf8', recursive: true })) {
  if (file.endsWith('.svg')) render(join(sources, file), join(art, file.replace(/svg$/, 'png')))
}

const library = new ArtLibrary(sample)
const { project } = await loadProject(library)
await writeProject(sample, project)

const bitmaps = await loadBitmaps(library, project)
const settings = { ...DEFAULT_SETTINGS, animations: [PORTRAIT.animation] }
const plan = planFrames(project, settings)
const paint = framePainter({ project, name: '', settings, bitmaps }, plan)
const portrait = paint(plan.frames[PORTRAIT.frame])
writeFileSync(join(ASSETS, 'sample-portrait.png'), encodePng(crop(portrait, opaqueBounds(portrait))))

for (const event of writeGifs({ project, name: '', settings: { ...DEFAULT_SETTINGS, ...GIF }, bitmaps })) {
  if (event.type === 'file') writeFileSync(join(PACKAGE_ROOT, 'docs', 'pictures', 'sample.gif'), event.bytes)
}
