import { expect, test } from 'vitest'
import type { Picture } from '../../../shared/art/catalog'
import { sequenceOf } from '../../../shared/art/sequences'

const pictures = ['fx/run_10', 'fx/run_2', 'fx/run_1', 'fx/jump_1', 'fx/run', 'old/run_3'].map((path): Picture => {
  const shape = { width: 1, height: 1, opaque: [0, 0, 1, 1] } as const
  return { name: path.split('/')[1], path: `${path}.png`, layer: null, hash: path, ...shape }
})

test('numbered files of one name and folder make a flip-book, in counting order', () => {
  expect(sequenceOf(pictures[0], pictures)).toEqual({ name: 'run', frames: pictures.slice(0, 3).reverse() })
})

test('a file with no number, or no numbered company, makes none', () => {
  expect(pictures.slice(3).map((picture) => sequenceOf(picture, pictures))).toEqual([null, null, null])
})
