import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { exportOf, SUBJECTS } from '../engines/subjects'
import { folderWith } from '../support/folders'

test('a warm pose allocates nothing, with IK, follows, meshes, a spring, fades, layers and a pin', async () => {
  const { text } = await exportOf('sinew', await SUBJECTS.sample(), { artScale: 0.05 })
  const file = join(folderWith({ 'rig.json': text('.json') }), 'rig.json')
  // Compiled on its own thread, the code would be ready later on a busy machine.
  const flags = ['--no-concurrent-recompilation', '--import', 'tsx']
  const printed = execFileSync(process.execPath, [...flags, 'test/runtime/allocation-probe.ts', file], {
    encoding: 'utf8',
  })
  // The least that V8 allocates is 12 bytes, for a number. What is left is the measuring, shared among the calls.
  expect(JSON.parse(printed).map(([name, bytes]) => [name, Math.floor(bytes)])).toEqual([
    ['evaluate', 0],
    ['player', 0],
  ])
})
