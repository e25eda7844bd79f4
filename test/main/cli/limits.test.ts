/** Files past the limits, given to the built command with little memory and time. */
import { spawnSync } from 'node:child_process'
import { readFileSync, truncateSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { constants, deflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { bin } from '../../../package.json'
import { crc32 } from '../../../shared/image/decode/checksums'
import { ATLAS, fileOf, showing } from '../../shared/formats/dragonbones/rigs'
import { zipOf } from '../../shared/formats/skelform/fixtures'
import { oraFile, pngFile } from '../../support/art-files'
import { folderWith, type Files } from '../../support/folders'
import { pattern } from '../../support/pixels'
import { region, spineRig } from '../../support/spine-files'
import { expectRefusal, heroFiles } from './sinew'

const [HEAP_MB, MEMORY_MB, SECONDS] = [256, 500, 30]
/** The cap on the heap does not cover pixels, so the process also tells the most that it held. */
const TELL_MEMORY = `data:text/javascript,import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)))`

function capped(cwd: string, words: string) {
  const command = resolve(process.env.SINEW_CLI ?? bin.sinew)
  const args = [`--max-old-space-size=${HEAP_MB}`, '--import', TELL_MEMORY, command, ...words.split(' ')]
  const { stdout, stderr, status, signal, output } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    timeout: SECONDS * 1000,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  })
  expect(Number(output[3]) / 1024).toBeLessThan(MEMORY_MB)
  return { stdout, stderr, end: status ?? signal }
}

const many = (count: number, item: string): string => `[${`${item},`.repeat(count - 1)}${item}]`
const project = (fields: string): Files => ({ 'hero/sinew.json': `{"format": 1, ${fields}}` })
const names = (count: number): string[] => Array.from({ length: count }, (_, i) => `n${i}`)
const chain = (count: number) => names(count).map((id, i) => ({ id, name: id, parent: i > 0 ? `n${i - 1}` : null }))
const spine = (count: number, fields = {}): string =>
  JSON.stringify(
    spineRig({ attachments: Object.fromEntries(names(count).map((id) => [id, { [id]: region(fields) }])) }),
  )
const PNG = pngFile(pattern(32, 32))

function pngClaiming(side: number): Uint8Array {
  const bytes = Buffer.from(PNG)
  for (const at of [16, 20]) bytes.writeUInt32BE(side, at)
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29)
  return bytes
}

/** An entry that says that it has 9 bytes, and would unpack to 20 GB. */
function lyingArchive(): Uint8Array {
  const megabyte = deflateRawSync(Buffer.alloc(1024 ** 2), { finishFlush: constants.Z_FULL_FLUSH })
  const bytes = Buffer.from(zipOf({ 'armature.json': 'not read' }))
  const directory = bytes.readUInt32LE(bytes.length - 6)
  const [head, tail] = [bytes.subarray(0, 30 + 'armature.json'.length), bytes.subarray(directory)]
  const stream = Buffer.concat(Array(20_000).fill(megabyte))
  tail.writeUInt32LE(stream.length, 20)
  tail.writeUInt32LE(head.length + stream.length, tail.length - 6)
  return Buffer.concat([head, stream, tail])
}

test.each<[string, string, () => Files, string]>([
  ['bones', 'info hero', () => project(`"bones": ${many(100_001, '{}')}`), 'too many bones: 100001'],
  ['depth', 'info hero', () => project(`"bones": ${JSON.stringify(chain(5001))}`), '"n5000" is nested too deeply'],
  [
    'keys',
    'info hero',
    () => project(`"animations": [{"tracks": [{"keys": ${many(2_000_001, '0')}}]}]`),
    'too many keys',
  ],
  ['objects', 'info hero', () => project(`"x": ${many(8_000_001, '{}')}`), 'too many lists and objects'],
  [
    'wrong values',
    'info hero',
    () =>
      project(
        `"parts": [{"type": "point", "id": "p", "name": "p", "slot": "s"}, {"type": "polygon", "id": "q", "name": "q", "slot": "s", "points": ${many(3_000_000, '2e9')}}]`,
      ),
    'parts[1].points[0]',
  ],
  ['image size', 'import a.png new', () => ({ 'a.png': pngClaiming(60_000) }), 'a.png: 60000×60000 px is too large'],
  [
    'layers',
    'import a.ora new',
    () => ({ 'a.ora': oraFile({ width: 1, height: 1, layers: names(4001).map((name) => ({ name, children: [] })) }) }),
    'too many layers',
  ],
  [
    'Spine depth',
    'import a.json new',
    () => ({
      'a.json': JSON.stringify(
        spineRig({ bones: chain(30_000).map(({ name, parent }) => ({ name, parent: parent ?? undefined })) }),
      ),
    }),
    'more than 500 bones deep',
  ],
  ['unpacked size', 'import a.skf new', () => ({ 'a.skf': lyingArchive() }), 'armature.json: it is damaged'],
  [
    'Spine frames',
    'import a.json new',
    () => ({ 'a.json': spine(5000, { sequence: { count: 5000 } }) }),
    'too many parts',
  ],
  [
    'Spine pixels',
    'import a.json new',
    () => ({
      'a.json': spine(50),
      'a.atlas': `a.png\n${names(50)
        .map((name) => `${name}\nbounds: 0,0,1,1\noffsets: 0,0,8192,8192\n`)
        .join('')}`,
      'a.png': PNG,
    }),
    'more than 268 megapixels',
  ],
  [
    'DragonBones pixels',
    'import hero_ske.json new',
    () => ({
      'hero_ske.json': JSON.stringify(fileOf(showing({ s: names(50).map((name) => ({ name })) }))),
      'hero_tex.json': JSON.stringify({
        ...ATLAS,
        SubTexture: names(50).map((name) => ({ ...ATLAS.SubTexture[0], name, frameWidth: 8192, frameHeight: 8192 })),
      }),
      'hero_tex.png': PNG,
    }),
    'more than 268 megapixels',
  ],
  ['export size', 'export hero --format png --out out --crop=0,0,99999,99999', heroFiles, 'px is too large'],
  [
    'export length',
    'export hero --format gif --out out',
    () => heroFiles({ animations: [{ id: 'long', duration: 3600 }] }),
    'frames are too many',
  ],
])('past the limit on %s, `%s` refuses in little memory', (_, words, files, cause) => {
  expectRefusal(capped(folderWith(files()), words), 1, cause)
})

test('a huge project file is not read', () => {
  const folder = folderWith(project('"bones": []'))
  truncateSync(join(folder, 'hero/sinew.json'), 600 * 1024 ** 2)
  expectRefusal(capped(folder, 'info hero'), 1, 'sinew.json: the file is too large')
})

test('bones as deep as the limit allows are posed', () => {
  const { stdout } = capped(folderWith(project(`"bones": ${JSON.stringify(chain(5000))}`)), 'pose hero')
  expect(JSON.parse(stdout).poses[0].bones.n4999).toEqual([1, 0, 0, 1, 0, 0])
})

test('a newer project is refused and left as it is', () => {
  const text = '{"format": 99, "bones": "something new"}'
  const folder = folderWith({ 'hero/sinew.json': text })
  expectRefusal(capped(folder, 'export hero --format png --out hero/out'), 1, 'sinew.json: it was saved by a newer')
  expect(readFileSync(join(folder, 'hero/sinew.json'), 'utf8')).toBe(text)
})

test('control codes in a name do not reach the terminal', () => {
  const folder = folderWith(project('"bones": [{"id": "b", "name": "\\u001b[2J", "parent": "gone"}]'))
  expectRefusal(capped(folder, 'info hero'), 1, 'bone "\\u001b[2J"')
})
