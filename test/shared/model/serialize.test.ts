import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseProject, validateProject } from '../../../shared/model/parse'
import { serializeProject } from '../../../shared/model/serialize'
import type { Project } from '../../../shared/model/types'
import { documentOf, tween } from '../../support/documents'
import { between, forAll } from '../../support/numbers'

const name = fc.string({ unit: 'binary', minLength: 1 })
const number = fc.oneof(fc.constantFrom(0, 1, 1e-7, 1e9), between(-1000, 1000))
const some = <T extends object>(fields: { [K in keyof T]: fc.Arbitrary<T[K]> }): fc.Arbitrary<Partial<T>> =>
  fc.record(fields, { requiredKeys: [] }) as fc.Arbitrary<Partial<T>>
const transform = some({ name, x: number, rotation: number, scaleY: number, shearX: number })
const layer = { path: 'a/b', left: -3, top: 0, canvasWidth: 9, canvasHeight: 9, order: 0, opacity: 0.5 } as const
const curve = fc.oneof(fc.constantFrom('linear', 'stepped'), fc.tuple(between(0, 1), number, between(0, 1), number))

const documents = fc
  .record({
    filter: fc.constantFrom('smooth', 'crisp'),
    image: some({ layer: fc.constant({ ...layer, id: '4', visible: false, blend: 'screen' } as const), hash: name }),
    bone: transform,
    part: transform,
    slot: some({ name, alpha: between(0, 1), anchorX: number, blend: fc.constantFrom('normal', 'multiply') }),
    ik: some({ name, mix: between(0, 1), bend: fc.constantFrom(1, 0, -1) }),
    key: some({ curve, turn: fc.constantFrom('shortest', 'direct') }),
    animation: some({ name, loop: fc.boolean(), fps: fc.constantFrom(30, 12.5) }),
  })
  .map(({ filter, image, bone, part, slot, ik, key, animation }) =>
    documentOf({
      filter,
      images: [{ id: 'image', path: 'Área de 日本/a b.png', width: 3, height: 2, ...image }],
      bones: [{ id: 'target bone' }, { id: 'bone', ...bone }],
      slots: [{ id: 'slot', bone: 'bone', part: 'part', ...slot }],
      parts: [{ id: 'part', slot: 'slot', image: 'image', skin: 'skin', ...part }],
      skins: [{ id: 'skin' }],
      constraints: [{ id: 'ik', bones: ['bone'], target: 'target bone', ...ik }],
      animations: [
        {
          id: 'animation',
          ...animation,
          tracks: [
            tween('bone', 'rotation', 0, 9, key),
            { target: 'slot', property: 'part', keys: [{ time: 0, value: null }] },
          ],
        },
      ],
    }),
  )

function backwards(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(backwards)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value)
      .map(([key, field]) => [key, backwards(field)])
      .reverse(),
  )
}

test('a saved document opens as it was', () => {
  forAll(documents, (project) => expect(parseProject(serializeProject(project))).toEqual(project), 100)
})

test('the bytes do not depend on the order in which fields were set', () => {
  forAll(documents, (it) => expect(serializeProject(backwards(it) as Project)).toBe(serializeProject(it)), 50)
})

test('the file has a field to a line and a key to a line, and leaves out defaults', () => {
  const project = documentOf({
    bones: [{ id: 'b', name: 'hip', y: 240 }],
    animations: [{ id: 'a', name: 'bob', tracks: [tween('b', 'y', 0, 4, { curve: [0.5, 0, 0.5, 0] })] }],
  })
  expect(serializeProject(project)).toBe(`{
  "format": 2,
  "images": [],
  "bones": [
    {
      "id": "b",
      "name": "hip",
      "y": 240
    }
  ],
  "slots": [],
  "parts": [],
  "skins": [],
  "constraints": [],
  "animations": [
    {
      "id": "a",
      "name": "bob",
      "duration": 1,
      "tracks": [
        {
          "target": "b",
          "property": "y",
          "keys": [
            { "time": 0, "value": 0, "curve": [0.5, 0, 0.5, 0] },
            { "time": 1, "value": 4 }
          ]
        }
      ]
    }
  ]
}
`)
})

test('fields that Sinew does not know survive at every depth', () => {
  const track = { target: 'b', property: 'x', keys: [{ time: 0, value: 1, note: { by: 'me' } }], locked: true }
  const data = {
    format: 2,
    studio: { empty: {}, list: [1, { deep: null }], keys: [] },
    bones: [{ id: 'b', name: 'b', shade: '#f00' }],
    animations: [{ id: 'a', name: 'a', duration: 1, tracks: [track] }],
  }
  expect(JSON.parse(serializeProject(parseProject(JSON.stringify(data))))).toMatchObject(data)
})

test('a stray field with no value does not spoil the file', () => {
  const project = validateProject({ format: 1, bones: [{ id: 'b', name: 'b', stray: undefined, list: [undefined] }] })
  expect(JSON.parse(serializeProject(project)).bones).toEqual([{ id: 'b', name: 'b', list: [null] }])
})
