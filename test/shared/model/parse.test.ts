import { describe, expect, test } from 'vitest'
import { InputError } from '../../../shared/errors'
import { parseProject } from '../../../shared/model/parse'
import { decodeText } from '../../../shared/text'
import { documentData, tween, type DocumentSpec } from '../../support/documents'

const TEXT =
  '{\n  "format": 1,\n  "bones": [\n    { "id": "b", "name": "背骨", "x": -1.5e1, "inheritRotation": false }\n  ]\n}\n'
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le')

function refusal(file: string | Uint8Array): string {
  try {
    parseProject(decodeText(Buffer.from(file)))
  } catch (error) {
    if (error instanceof InputError) return error.message
    throw error
  }
  throw new Error('The file was accepted')
}

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['UTF-16 LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16 BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 LE and no mark', utf16(TEXT)],
  ['UTF-16 BE and no mark', utf16(TEXT).swap16()],
])('a file with %s opens', (_, bytes) => {
  expect(parseProject(decodeText(bytes)).bones).toMatchObject([{ name: '背骨', x: -15, scaleX: 1 }])
})

test('a file cut off at any byte says so', () => {
  const bytes = Buffer.from(TEXT.trimEnd())
  const messages = Array.from({ length: bytes.length - 1 }, (_, i) => refusal(bytes.subarray(0, i + 1)))
  expect([...new Set(messages)]).toEqual([1, 2, 3, 4, 5].map((line) => `the file is cut short at line ${line}`))
})

test.each([
  ['nothing in it', '', 'empty'],
  ['only zeros, as after a power cut', new Uint8Array(64), 'empty'],
  ['a legacy code page', Buffer.from(TEXT.replace('背骨', 'Área'), 'latin1'), 'save it as UTF-8'],
  ['a merge conflict', TEXT.replace('  "bones"', '<<<<<<< HEAD\n  "bones"'), 'line 3 has an unresolved merge'],
  ['a merge conflict and CRLF', TEXT.replace('  "bones"', '<<<<<<<\r\n  "bones"'), 'line 3 has an unresolved merge'],
  ['a missing comma', TEXT.replace('1,', '1'), 'line 3 is not valid JSON'],
  ['a comma too many', TEXT.replace('false }', 'false },'), 'line 5 is not valid JSON'],
  ['a word without quotes', TEXT.replace('"b"', 'b'), 'line 4 is not valid JSON'],
  ['a newer format', '{"format": 3, "bones": 7}', 'newer Sinew (format 3'],
  ['no format', '{"skeleton": {}}', 'not a Sinew project'],
  ['null for a document', 'null', 'not a Sinew project'],
  ['text for a number', TEXT.replace('-1.5e1', '"15"'), 'bones[0].x'],
  ['an endless number', TEXT.replace('-1.5e1', '1e999'), 'bones[0].x: it is not a finite number'],
  ['NaN, as a script writes it', TEXT.replace('-1.5e1', 'NaN'), 'line 4 has NaN, which is not a finite number'],
  ['-Infinity', TEXT.replace('-1.5e1', '-Infinity'), 'line 4 has -Infinity'],
  ['a field left out', TEXT.replace('"id": "b",', ''), 'bones[0].id: it is missing'],
  ['the last marker of a merge', TEXT.replace('  ]', '>>>>>>> theirs\n  ]'), 'line 5 has an unresolved merge'],
  ['zeros for its end', `${TEXT.slice(0, 30)}\0\0\0\0`, 'cut short at line 3'],
  ['a format that never was', '{"format": 0}', 'there is no format 0'],
  [
    'an unknown field nested too deeply to save',
    `{"format": 1, "x": ${'['.repeat(1e5)}${']'.repeat(1e5)}}`,
    'nested too deeply',
  ],
])('a file with %s is refused, with the cause', (_, file, cause) => {
  expect(refusal(file)).toContain(cause)
})

describe('a document is refused when it has', () => {
  const bones = [{ id: 'a' }, { id: 'b', parent: 'a' }, { id: 'c' }]
  const slots = [{ id: 's', bone: 'a' }]
  const keyed = (...tracks: ReturnType<typeof tween>[]): DocumentSpec => ({
    slots,
    animations: [{ id: 'run', tracks }],
  })
  const ik = (chain: string[], target: string): DocumentSpec => ({ constraints: [{ id: 'ik', bones: chain, target }] })
  const ring = [
    { id: 'leaf', parent: 'x' },
    { id: 'x', parent: 'y' },
    { id: 'y', parent: 'x' },
  ]

  test.each<[string, DocumentSpec, string]>([
    ['an id used twice', { skins: [{ id: 'a' }] }, 'the id "a" is used twice'],
    ['a name used twice', { bones: [...bones, { id: 'd', name: 'a' }] }, 'two bones are named "a"'],
    ['a missing parent', { bones: [{ id: 'a', parent: 'gone' }] }, 'bone "a": its parent "gone" does not exist'],
    ['a slot on no bone', { slots: [{ id: 's', bone: 'gone' }] }, 'slot "s": its bone "gone"'],
    ['a slot showing no part', { slots: [{ ...slots[0], part: 'gone' }] }, '"gone" is not one of its parts'],
    ['a part with no image', { slots, parts: [{ id: 'p', slot: 's', image: 'gone' }] }, 'its image "gone"'],
    ['a bone that is its own parent', { bones: [{ id: 'a', parent: 'a' }] }, '"a" is its own ancestor'],
    ['a ring of bones', { bones: ring }, '"x" is its own ancestor'],
    ['IK with no target', ik(['a'], 'gone'), 'its target "gone"'],
    ['IK with a broken chain', ik(['b', 'a'], 'c'), '"a" must be a child of "b"'],
    ['IK whose target is on the chain', ik(['a'], 'b'), 'cannot move with its chain'],
    ['keys for nothing', keyed(tween('gone', 'x', 0, 1)), 'x of "gone"'],
    ['keys for the wrong kind of thing', keyed(tween('s', 'x', 0, 1)), 'none of the bones'],
    ['two tracks for one property', keyed(tween('a', 'x', 0, 1), tween('a', 'x', 0, 2)), 'two tracks'],
    ['keys out of order', keyed(tween('a', 'x', 0, 1, { time: 2 })), 'the key at 1 s is out of order'],
    ['a swap to no part', keyed({ target: 's', property: 'part', keys: [{ time: 0, value: 'p' }] }), '"p" is not one'],
  ])('%s', (_, spec, cause) => {
    expect(refusal(JSON.stringify(documentData({ bones, ...spec })))).toContain(cause)
  })
})

describe('the path of an image', () => {
  const withPath = (path: string): string =>
    JSON.stringify(documentData({ images: [{ id: 'i', path, width: 1, height: 1 }] }))

  test.each(['../a.png', 'art/../../a.png', '..\\a.png', '/a.png', 'C:\\a.png', '\\\\host\\a.png', './../a.png', ''])(
    'may not be "%s"',
    (path) => expect(refusal(withPath(path))).toBe('images[0].path: must be a path inside the project folder'),
  )

  test('may be typed as on Windows', () => {
    expect(parseProject(withPath('.\\art\\..a.png')).images[0].path).toBe('art/..a.png')
  })
})

test('a long list of faults is cut short', () => {
  const bones = Array.from({ length: 30 }, (_, i) => ({ id: `b${i}`, parent: 'gone' }))
  expect(refusal(JSON.stringify(documentData({ bones })))).toMatch(/"b4".*; and 25 more$/)
})
