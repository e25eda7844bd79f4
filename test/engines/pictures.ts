/** Our own pictures of a subject, to hold an engine's against. */
import { DEFAULT_SETTINGS } from '../../shared/formats/format'
import { framePainter, planFrames } from '../../shared/formats/frames'
import { documentOf } from '../support/documents'
import { onCanvas, painted, pixelsOf } from '../support/pixels'

export const GREY = '#606060'

/**
 * A frame that has all of a subject's animations within `side` pixels. `canvas.view` is the matrix from the world, y up,
 * to its pixels, y down; `draw` takes an animation's name, or null, and a time.
 */
export function framing({ project, bitmaps, skins }, { side = 900, background = GREY, scale: given = null } = {}) {
  const settingsAt = (scale) => ({ ...DEFAULT_SETTINGS, skins, scale, background })
  const { width, height } = planFrames(project, settingsAt(1)).canvas
  const settings = settingsAt(given ?? Math.min(side / width, side / height, 1))
  const plan = planFrames(project, settings)
  const paint = framePainter({ project, bitmaps, settings }, plan)
  const idOf = (name) => project.animations.find((animation) => animation.name === name).id
  return {
    canvas: plan.canvas,
    draw: (animation, time) => paint({ moment: animation === null ? null : { animation: idOf(animation), time } }),
  }
}

/**
 * Of the pixels that either picture has painted, the share whose colour the other has nowhere within a pixel. Engines
 * smooth edges and shrink art in their own ways, which this lets pass; a part that is misplaced, missing or tinted
 * otherwise does not.
 */
export function mismatchOf(ours, theirs, background = GREY) {
  const { width, height } = ours
  const ground = [1, 3, 5].map((at) => parseInt(background.slice(at, at + 2), 16))
  const channelOf = ({ data, channels = 4, width: row }, x, y, c) =>
    data[(Math.min(Math.max(y, 0), height - 1) * row + Math.min(Math.max(x, 0), width - 1)) * channels + c]
  const isAmong = (picture, other, x, y) =>
    [0, 1, 2].every((c) => {
      const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => channelOf(other, x + across, y + down, c)))
      return (
        channelOf(picture, x, y, c) >= Math.min(...around) - 24 &&
        channelOf(picture, x, y, c) <= Math.max(...around) + 24
      )
    })
  let [paintedPixels, strays] = [0, 0]
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)]
    if (
      [ours, theirs].every((picture) => ground.every((value, c) => Math.abs(channelOf(picture, x, y, c) - value) < 4))
    )
      continue
    paintedPixels++
    if (!isAmong(ours, theirs, x, y)) strays++
  }
  return strays / paintedPixels
}

/** Pictures match when no more than this share of their paint differs. */
export const MOST_MISMATCH = 0.01

const ART = {
  // Its transparent pixels are black, as paint programs leave them.
  disc: painted(32, 32, (x, y) => {
    const alpha = Math.min(Math.max(Math.round((14 - Math.hypot(x - 15.5, y - 15.5)) * 100), 0), 255)
    return alpha > 0 ? [255, 255, 255, alpha] : [0, 0, 0, 0]
  }),
  red: painted(8, 8, () => [255, 0, 0, 255]),
  green: painted(8, 8, () => [0, 255, 0, 255]),
  corner: onCanvas(
    painted(6, 4, () => [0, 0, 255, 255]),
    30,
    20,
    21,
    3,
  ),
}

/**
 * What goes wrong in atlases, enlarged four times and off the pixel grid: a soft white disc, red and green neighbours,
 * and a blue image with uneven margins. Draw it on white, and see `flawsIn`.
 */
export const atlasPitfalls = {
  name: 'pitfalls',
  skins: [],
  bitmaps: new Map(Object.entries(ART)),
  project: documentOf({
    images: Object.entries(ART).map(([id, { width, height }]) => ({ id, width, height })),
    bones: [{ id: 'root', x: 0.3, y: 0.4, scaleX: 4, scaleY: 4 }],
    slots: Object.keys(ART).map((id) => ({ id: `${id} slot`, bone: 'root', part: `${id} art` })),
    parts: Object.keys(ART).map((id, i) => ({ id: `${id} art`, slot: `${id} slot`, image: id, x: i * 34 })),
  }),
}

/** The colours in a picture of those on white that are not white blended with one pure colour: fringes and bleed. */
export function flawsIn({ data, channels = 4, width, height }) {
  const pixels =
    channels === 4
      ? pixelsOf({ data, width, height })
      : Array.from({ length: width * height }, (_, i) => [...data.subarray(i * 3, i * 3 + 3)])
  return pixels.filter((pixel) => {
    const [low, middle, high] = pixel.slice(0, 3).sort((a, b) => a - b)
    return high < 252 || middle - low > 3
  })
}
