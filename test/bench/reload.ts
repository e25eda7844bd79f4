/** The time from closing a saved file to the end of the frame that shows it, in the real app. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { Resvg } from '@resvg/resvg-js'
import { readPsd, writePsd } from 'ag-psd'
import { digestArt } from '../../main/art/digest'
import { importArt } from '../../main/project/import'
import { createBitmap, paste } from '../../shared/image/bitmap'
import { decodeArt } from '../../shared/image/decode'
import { pngFile } from '../support/art-files'
import { launchStudio } from '../app/driver'
import { corpus, hasCorpus } from '../support/corpus'
import { median, timeOf } from './measure'

const SAVES = 9
/** An artist's saves are seconds apart. */
const BETWEEN_SAVES_MS = 2500

/** The sample's head, drawn large. Each shade differs in every painted pixel. */
function drawing(shade) {
  const { width, height, pixels } = new Resvg(readFileSync('assets/sample/source/head.svg'), {
    fitTo: { mode: 'width', value: 1024 },
  }).render()
  const canvas = createBitmap(1024, 1024)
  paste(
    canvas,
    { width, height, data: pixels.map((value, i) => (i % 4 === 2 && pixels[i + 1] > 0 ? value ^ shade : value)) },
    0,
    0,
  )
  return pngFile(canvas)
}

/** Clouds in colour and in alpha, which compress about as badly as any painting. */
function clouds(seed) {
  const filter = `<filter id="f"><feTurbulence baseFrequency="0.01" numOctaves="4" seed="${seed}"/></filter>`
  return new Resvg(
    `<svg xmlns="http://www.w3.org/2000/svg" width="1024" height="1024">${filter}<circle cx="512" cy="512" r="420" filter="url(#f)"/></svg>`,
  )
    .render()
    .asPng()
}

/** Two versions of a real file, which differ in one visible layer. */
async function repaintedPsd(path) {
  // Decoding first gives ag-psd the canvas stand-in that it needs.
  await decodeArt(readFileSync(path))
  const psd = readPsd(readFileSync(path), { useImageData: true, skipThumbnail: true })
  const visible = ({ children = [] }) =>
    children.filter(({ hidden }) => !hidden).flatMap((child) => [child, ...visible(child)])
  const { data } = visible(psd).findLast(
    ({ imageData, name }) => imageData?.width > 20 && !name.startsWith('$'),
  ).imageData
  return [0, 255].map((red) => {
    for (let i = 0; i < data.length; i += 4) data[i] = red
    return new Uint8Array(writePsd(psd))
  })
}

/** Calls back with the clock's time once a texture has been uploaded and the frame that has it is finished. */
function watchFrames() {
  const { texSubImage2D } = WebGL2RenderingContext.prototype
  WebGL2RenderingContext.prototype.texSubImage2D = function (...args) {
    texSubImage2D.apply(this, args)
    queueMicrotask(() => {
      const issued = Date.now()
      // Reading a pixel waits for the drawing to end.
      this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4))
      globalThis.frameDone({ issued, finished: Date.now() })
    })
  }
}

async function measure(label, name, versions, target) {
  const home = mkdtempSync(join(tmpdir(), 'sinew-bench-'))
  const folder = join(home, 'project')
  mkdirSync(folder)
  writeFileSync(join(folder, name), versions[0])
  await importArt(folder, folder)
  const decoding = await timeOf(() => digestArt(versions[0]), { rounds: 5 })
  const studio = await launchStudio(home, [folder])
  try {
    let frameDone
    await studio.page.exposeFunction('frameDone', (time) => frameDone?.(time))
    await studio.page.evaluate(watchFrames)
    const [drawn, times] = [[], []]
    for (let save = 1; save <= SAVES; save++) {
      await pause(BETWEEN_SAVES_MS)
      const shown = new Promise((resolve) => (frameDone = resolve))
      writeFileSync(join(folder, name), versions[save % 2])
      const closed = Date.now()
      const { issued, finished } = await shown
      times.push(finished - closed)
      drawn.push(issued - closed)
    }
    console.log(`save to new frame, ${label} (${(versions[0].length / 1e6).toFixed(1)} MB; target ${target} ms)`)
    const summary = (all) => `median ${median(all)} ms, worst ${Math.max(...all)} ms of ${SAVES} saves`
    console.log(`  until the frame is handed to WebGL: ${summary(drawn)}`)
    console.log(`  until WebGL has finished it: ${summary(times)}`)
    console.log(
      `  ${(median(times) / decoding).toFixed(1)}× decoding and hashing it alone (${decoding.toFixed(0)} ms)\n`,
    )
  } finally {
    await studio.quit()
    rmSync(home, { recursive: true, force: true })
  }
}

export async function benchReload() {
  await measure('a 1024×1024 PNG of a cartoon head', 'paint.png', [drawing(0), drawing(64)], 150)
  await measure('a 1024×1024 PNG of clouds', 'paint.png', [clouds(1), clouds(2)], 150)
  if (!hasCorpus) return console.log('The corpus is absent, so the PSD is skipped.')
  await measure('skellington.psd', 'skellington.psd', await repaintedPsd(corpus('skelform/skellington.psd')), 1000)
}
