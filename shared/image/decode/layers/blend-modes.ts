import type { BlendMode } from '../../../model/types'

type Rgb = [number, number, number]

/** Replaces `color`, a layer's own, with what it gives over `under`. Both run from 0 to 1. */
export type Blender = (under: Rgb, color: Rgb) => void

type Formula = (under: number, over: number) => number

const clamp = (value: number): number => Math.min(1, Math.max(0, value))
const screen: Formula = (under, over) => under + over - under * over
const dodge: Formula = (under, over) => (under === 0 ? 0 : clamp(under / (1 - over)))
const burn: Formula = (under, over) => (under === 1 ? 1 : 1 - clamp((1 - under) / over))
const hardLight: Formula = (under, over) => (over <= 0.5 ? 2 * under * over : screen(under, 2 * over - 1))

const byChannel =
  (formula: Formula): Blender =>
  (under, color) => {
    for (let i = 0; i < 3; i++) color[i] = clamp(formula(under[i], color[i]))
  }

const luma = (color: Rgb): number => 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2]
const lowest = (color: Rgb): number => Math.min(color[0], color[1], color[2])
const chroma = (color: Rgb): number => Math.max(color[0], color[1], color[2]) - lowest(color)

/** Writes the colour that has the hue of `hue` and the given luma, with as much of the given chroma as fits. */
function compose(out: Rgb, hue: Rgb, wantedChroma: number, wantedLuma: number): void {
  const centre = luma(hue)
  const range = chroma(hue)
  const below = centre - lowest(hue)
  const scale =
    range < 1e-6 ? 0 : Math.min(wantedChroma / range, wantedLuma / below, (1 - wantedLuma) / (range - below))
  for (let i = 0; i < 3; i++) out[i] = wantedLuma + (hue[i] - centre) * scale
}

const keepUnder = byChannel((under) => under)

const BLENDERS = new Map<string, Blender>([
  ['normal', () => {}],
  ['multiply', byChannel((under, over) => under * over)],
  ['screen', byChannel(screen)],
  ['linear dodge', byChannel((under, over) => under + over)],
  ['linear burn', byChannel((under, over) => under + over - 1)],
  ['darken', byChannel(Math.min)],
  ['lighten', byChannel(Math.max)],
  ['color dodge', byChannel(dodge)],
  ['color burn', byChannel(burn)],
  ['overlay', byChannel((under, over) => hardLight(over, under))],
  ['hard light', byChannel(hardLight)],
  [
    'soft light',
    byChannel((under, over) => under + (2 * over - 1) * (over <= 0.5 ? under * (1 - under) : Math.sqrt(under) - under)),
  ],
  ['vivid light', byChannel((under, over) => (over <= 0.5 ? burn(under, 2 * over) : dodge(under, 2 * over - 1)))],
  ['linear light', byChannel((under, over) => under + 2 * over - 1)],
  ['pin light', byChannel((under, over) => Math.max(2 * over - 1, Math.min(under, 2 * over)))],
  ['hard mix', byChannel((under, over) => (under + over >= 1 ? 1 : 0))],
  ['difference', byChannel((under, over) => Math.abs(under - over))],
  ['exclusion', byChannel((under, over) => under + over - 2 * under * over)],
  ['subtract', byChannel((under, over) => under - over)],
  ['divide', byChannel((under, over) => (under === 0 ? 0 : under / over))],
  ['darker color', (under, color) => (luma(under) < luma(color) ? keepUnder(under, color) : undefined)],
  ['lighter color', (under, color) => (luma(under) > luma(color) ? keepUnder(under, color) : undefined)],
  ['hue', (under, color) => compose(color, color, chroma(under), luma(under))],
  ['saturation', (under, color) => compose(color, under, chroma(color), luma(under))],
  ['color', (under, color) => compose(color, color, chroma(color), luma(under))],
  ['luminosity', (under, color) => compose(color, under, chroma(under), luma(color))],
])

/** How a mode mixes pixels when layers are merged; undefined for one that Sinew has no formula for. */
export function blenderFor(mode: string): Blender | undefined {
  return BLENDERS.get(mode)
}

const STAGE_MODES = new Map<string, BlendMode>([
  ['normal', 'normal'],
  ['linear dodge', 'additive'],
  ['multiply', 'multiply'],
  ['screen', 'screen'],
])

const STAND_INS = new Map<string, BlendMode>([
  ['darken', 'multiply'],
  ['darker color', 'multiply'],
  ['color burn', 'multiply'],
  ['linear burn', 'multiply'],
  ['lighten', 'screen'],
  ['lighter color', 'screen'],
  ['color dodge', 'additive'],
])

/** The nearest of the four modes that a part can have on stage. */
export function stageMode(mode: string): { blend: BlendMode; exact: boolean } {
  return { blend: STAGE_MODES.get(mode) ?? STAND_INS.get(mode) ?? 'normal', exact: STAGE_MODES.has(mode) }
}
