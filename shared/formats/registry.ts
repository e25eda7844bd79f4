import { InputError } from '../errors'
import type { Format } from './format'

export const FORMATS: readonly Format[] = [
  {
    id: 'sheet',
    name: 'Sprite sheet',
    description: 'One packed PNG and its JSON, for Phaser, Pixi and most 2D engines.',
    load: async () => (await import('./sheet')).writeSheet,
  },
  {
    id: 'png',
    name: 'PNG frames',
    description: 'A numbered file for each frame, all of one size.',
    load: async () => (await import('./png')).writeFrames,
  },
  {
    id: 'gif',
    name: 'GIF',
    description: 'A file for each animation that plays anywhere. Up to 256 colours, and no soft transparency.',
    load: async () => (await import('./gif')).writeGifs,
  },
  {
    id: 'apng',
    name: 'Animated PNG',
    description: 'A file for each animation, with every colour and soft transparency. Plays in browsers.',
    load: async () => (await import('./apng')).writeApngs,
  },
]

export function formatById(id: string): Format {
  const format = FORMATS.find((candidate) => candidate.id === id)
  if (!format) throw new InputError(`there is no format "${id}"`)
  return format
}
