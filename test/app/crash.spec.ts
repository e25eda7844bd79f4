/** `SINEW_CRASHES=100 npm run test:app -- crash` does this many more times. */
import { cpSync } from 'node:fs'
import { readJournal } from '../../main/project/journal'
import { readProject } from '../../main/project/store'
import { expect, test } from './fixtures'

const ROUNDS = Number(process.env.SINEW_CRASHES ?? 3)
/** An edit that is this many milliseconds old must be on disk. */
const PROMISED_MS = 2000

const xOf = ({ bones }) => bones.find(({ name }) => name === 'root').x

test(`killed ${ROUNDS} times amid edits and saves, the project always opens with its last journalled edit`, async ({
  launch,
  folder,
}) => {
  test.setTimeout(60_000 * (ROUNDS + 1))
  cpSync('assets/sample', folder, { recursive: true })
  let seed = 10
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647
  let [kept, saved] = [0, 0]

  for (let round = 0; round <= ROUNDS; round++) {
    const studio = await launch(folder)
    const { keyboard } = studio.page
    if (kept !== saved) await studio.button('Restore').click()
    await studio.rows('Outliner', 'root').click()
    await expect(studio.field('Position X')).toHaveValue(String(kept))
    if (round === ROUNDS) break

    // Each press moves the root a pixel to the right. The kill comes whenever it comes.
    const times = []
    const saving = round % 3 === 0 ? 0 : random() * 0.6
    const closed = studio.app.waitForEvent('close')
    let killedAt
    const timer = setTimeout(
      () => (killedAt = Date.now()) && studio.app.process().kill('SIGKILL'),
      (saving === 0 ? PROMISED_MS : 50) + random() * 1500,
    )
    try {
      while (killedAt === undefined) {
        await keyboard.press('Alt+ArrowRight')
        times.push(Date.now())
        if (random() < saving) await keyboard.press('ControlOrMeta+s')
      }
    } catch (error) {
      if (killedAt === undefined) throw error
    } finally {
      clearTimeout(timer)
    }
    await closed

    saved = xOf(await readProject(folder))
    const journal = await readJournal(folder)
    const found = journal ? xOf(journal.project) : saved
    expect(found, `round ${round}`).toBeGreaterThanOrEqual(
      Math.max(saved, kept + times.filter((time) => time < killedAt - PROMISED_MS).length),
    )
    expect(found).toBeLessThanOrEqual(kept + times.length + 1)
    kept = found
  }
  expect(kept).toBeGreaterThan(0)
})
