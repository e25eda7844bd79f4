import { spawn, type ChildProcess } from 'node:child_process'
import { resolve } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { bin } from '../../../package.json'
import { pngFile, solid } from '../../support/art-files'
import { documentData, tween, type DocumentSpec } from '../../support/documents'
import type { Files } from '../../support/folders'
import { pattern, RED } from '../../support/pixels'

/** The built command. `SINEW_CLI` names another build. */
const COMMAND = resolve(process.env.SINEW_CLI ?? bin.sinew)

export interface Output {
  stdout: string
  stderr: string
  /** The exit code, or the signal that ended it. Null while it runs. */
  end: number | string | null
}

/** `output` grows as the command runs. */
export function launch(cwd: string, args: string[]): { child: ChildProcess; output: Output; ended: Promise<Output> } {
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd })
  const output: Output = { stdout: '', stderr: '', end: null }
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text))
  }
  const ended = new Promise<Output>((done) => {
    child.on('close', (code, signal) => done(Object.assign(output, { end: code ?? signal })))
  })
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await ended
  })
  return { child, output, ended }
}

/** Arguments with no spaces in them may come in one string. */
export const sinew = (cwd: string, words: string, ...rest: string[]): Promise<Output> =>
  launch(cwd, [...words.split(' '), ...rest]).ended

export function expectRefusal(output: Output, code: 1 | 2, cause: string): void {
  expect(output).toEqual({ end: code, stdout: '', stderr: expect.stringContaining(cause) })
  expect(output.stderr).toMatch(/^error: /)
  expect(output.stderr).not.toMatch(/^\s+at /m)
}

export const ART = pattern(4, 2)

/** A project in `hero/`. At rest its art covers x from 8 to 12 and y from 19 to 21. */
export function heroFiles(changes: DocumentSpec = {}): Files {
  const data = documentData({
    images: [
      { id: 'body', width: 4, height: 2 },
      { id: 'red', width: 2, height: 2 },
    ],
    bones: [{ id: 'b', name: 'hip', x: 10, y: 20 }],
    skins: [{ id: 'k', name: 'plain' }],
    slots: [{ id: 's', name: 'torso', bone: 'b', part: 'p' }],
    parts: [
      { id: 'p', slot: 's', image: 'body' },
      { id: 'q', name: 'p', slot: 's', image: 'red', skin: 'k' },
    ],
    animations: [
      { id: 'a1', name: 'walk', fps: 4, tracks: [tween('b', 'x', 0, 8)] },
      { id: 'a2', name: 'fade', fps: 2, tracks: [tween('s', 'alpha', 0, 1)] },
    ],
    ...changes,
  })
  return {
    'hero/sinew.json': JSON.stringify(data),
    'hero/body.png': pngFile(ART),
    'hero/red.png': pngFile(solid(2, 2, RED)),
  }
}
