/** The sample, opened from a copy, and what its saved file holds. */
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseProject } from '../../shared/model/parse'
import { Posed } from '../../shared/pose/posed'
import { expect, save } from './fixtures'

export const projectIn = (folder) => parseProject(readFileSync(join(folder, 'sinew.json'), 'utf8'))
export const named = (things, name) => things.find((thing) => thing.name === name)

export function posedOn(project, animation, frame) {
  const { id, fps } = named(project.animations, animation)
  return new Posed(project, { animation: id, time: frame / fps })
}

/** `prepare` may change the copy before it is opened. */
export async function openSample(launch, folder, prepare = () => undefined) {
  cpSync('assets/sample', folder, { recursive: true, filter: (path) => !/[\\/](\.sinew|source)$/.test(path) })
  prepare()
  const studio = await launch(folder)
  const { page } = studio
  await expect(page.getByText('Reading the art')).toBeHidden()
  return {
    studio,
    page,
    select: async (name, options) => (await studio.scrolledTo('Outliner', name)).click(options),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key.replace('Mod', 'ControlOrMeta'))
    },
    saved: async () => (await save(studio), projectIn(folder)),
  }
}
