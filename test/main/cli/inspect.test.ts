import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { version } from '../../../package.json'
import { folderWith } from '../../support/folders'
import { expectRefusal, heroFiles, sinew } from './sinew'

test('info prints the names as JSON, and nothing else', async () => {
  const { stdout, ...rest } = await sinew(folderWith(heroFiles()), 'info hero/sinew.json')
  expect(rest).toEqual({ end: 0, stderr: '' })
  expect(JSON.parse(stdout)).toEqual({
    bones: ['hip'],
    skins: ['plain'],
    animations: [
      { name: 'walk', duration: 1, fps: 4 },
      { name: 'fade', duration: 1, fps: 2 },
    ],
  })
})

describe('pose', () => {
  const poses = async (words: string): Promise<unknown> =>
    JSON.parse((await sinew(folderWith(heroFiles()), words)).stdout).poses

  test('prints the rest pose', async () => {
    const parts = [{ slot: 'torso', vertices: [8, 19, 12, 19, 12, 21, 8, 21] }]
    expect(await poses('pose hero')).toEqual([
      { animation: null, time: 0, bones: { hip: [1, 0, 0, 1, 10, 20] }, parts },
    ])
  })

  test('prints a pose for each time', async () => {
    expect(await poses('pose hero --animation walk --time 0.5,1.25')).toMatchObject([
      { animation: 'walk', time: 0.5, bones: { hip: [1, 0, 0, 1, 14, 20] } },
      { animation: 'walk', time: 1.25, bones: { hip: [1, 0, 0, 1, 12, 20] } },
    ])
  })

  test('wears skins, and lists transparent parts too', async () => {
    expect(await poses('pose hero --animation fade --time 0 --skin plain')).toMatchObject([
      { parts: [{ vertices: [9, 19, 11, 19, 11, 21, 9, 21] }] },
    ])
  })

  test('warns of missing art on stderr, and still prints its place', async () => {
    const folder = folderWith(heroFiles())
    rmSync(join(folder, 'hero/body.png'))
    const { stdout, ...rest } = await sinew(folder, 'pose hero')
    expect(rest).toEqual({ end: 0, stderr: 'warning: body.png: the file is missing\n' })
    expect(JSON.parse(stdout).poses[0].parts).toHaveLength(1)
  })
})

describe('check', () => {
  test('lists nothing for a sound project', async () => {
    expect(await sinew(folderWith(heroFiles()), 'check hero')).toMatchObject({ end: 0, stdout: '' })
  })

  test('passes a project that has only warnings', async () => {
    const output = await sinew(folderWith({ ...heroFiles(), 'hero/spare.png': '' }), 'check hero')
    expect(output).toMatchObject({ end: 0, stdout: 'warning: spare.png: the file is empty\n' })
  })

  test('fails when art in use is missing or unreadable, under whatever letter case', async () => {
    const { 'hero/sinew.json': project } = heroFiles()
    const output = await sinew(folderWith({ 'hero/sinew.json': project, 'hero/Red.PNG': '' }), 'check hero')
    const stdout = 'error: body.png: the file is missing\nerror: red.png: the file is empty\n'
    expect(output).toEqual({ end: 1, stdout, stderr: '2 errors, 0 warnings\n' })
  })
})

test.each([
  ['info gone', 'gone: there is no such file or folder'],
  ['info .', 'it has no sinew.json'],
  ['check cut', 'sinew.json: the file is cut short'],
  ['pose hero/body.png', 'body.png: it is a file, not a folder'],
  ['pose hero --animation run', 'hero: there is no animation named "run" (the project has "walk", "fade")'],
  ['export . --format png --out out --watch', 'it has no sinew.json'],
  ['nowhere', 'nowhere: there is no such folder or command'],
])('`sinew %s` exits 1, naming the file and the cause', async (words, cause) => {
  expectRefusal(await sinew(folderWith({ ...heroFiles(), 'cut/sinew.json': '{"format"' }), words), 1, cause)
})

test.each([
  ['info', "missing required argument 'folder'"],
  ['info hero more', 'too many arguments'],
  ['exprot hero', "unknown command 'exprot'"],
  ['pose hero --time 1', "needs '--animation'"],
  ['pose hero --animation walk --time 1,,2', 'seconds'],
  ['export hero --format png', '--out'],
  ['export hero --format bmp --out out', 'sheet, png'],
  ['export hero --format png --out out --scale 0', 'above 0'],
  ['export hero --format png --out out --crop=0,0,5', 'X,Y,W,H'],
])('`sinew %s` exits 2', async (words, cause) => {
  expectRefusal(await sinew(folderWith(), words), 2, cause)
})

test('help and the version go to stdout', async () => {
  expect(await sinew('.', '--help')).toEqual({ end: 0, stderr: '', stdout: expect.stringContaining('export') })
  expect(await sinew('.', '--version')).toEqual({ end: 0, stderr: '', stdout: `${version}\n` })
})
