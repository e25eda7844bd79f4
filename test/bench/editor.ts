import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { launchStudio } from '../app/driver'

const STEPS = 40

/** Chains of ten bones. Each of the first `keyed` bones has a key on x, y and rotation on each of `frames` frames. */
function rigOf(count, keyed, frames) {
  const bones = Array.from({ length: count }, (_, i) => ({
    id: `b${i}`,
    name: `bone ${i}`,
    length: 9,
    ...(i % 10 === 0 ? { y: i / 10 } : { parent: `b${i - 1}`, x: 9 }),
  }))
  const keysOf = (phase) =>
    Array.from({ length: frames }, (_, frame) => ({
      time: frame / 30,
      value: Math.sin(frame + phase),
      curve: [0.4, 0, 0.6, 0],
    }))
  const tracks = bones
    .slice(0, keyed)
    .flatMap(({ id }, i) => ['x', 'y', 'rotation'].map((property) => ({ target: id, property, keys: keysOf(i) })))
  return { format: 1, bones, animations: [{ id: 'a', name: 'a', duration: frames / 30, tracks }] }
}

async function withStudio(project, work) {
  const home = mkdtempSync(join(tmpdir(), 'sinew-bench-'))
  mkdirSync(join(home, 'rig'))
  writeFileSync(join(home, 'rig', 'sinew.json'), JSON.stringify(project))
  const studio = await launchStudio(home, [join(home, 'rig')])
  const session = await studio.page.context().newCDPSession(studio.page)
  await session.send('Performance.enable')
  async function busy() {
    const { metrics } = await session.send('Performance.getMetrics')
    const wanted = metrics.filter(({ name }) =>
      ['ScriptDuration', 'LayoutDuration', 'RecalcStyleDuration'].includes(name),
    )
    return wanted.reduce((sum, { value }) => sum + value * 1000, 0)
  }
  /** The mean milliseconds of script, style and layout that a step costs. */
  async function costOf(step) {
    const before = await busy()
    for (let i = 0; i < STEPS; i++) await step(i).then(() => studio.drawn())
    return ((await busy()) - before) / STEPS
  }
  try {
    return await work(studio, costOf)
  } finally {
    await studio.quit()
    rmSync(home, { recursive: true, force: true })
  }
}

const scrollOutliner = (bones) =>
  withStudio(rigOf(bones, 0, 1), async (studio, costOf) => {
    const tree = studio.page.getByRole('tree', { name: 'Outliner' })
    return { 'scroll the outliner': await costOf((i) => tree.evaluate((list, top) => (list.scrollTop = top), i * 120)) }
  })

const editKeys = (frames) =>
  withStudio(rigOf(100, 100, frames), async (studio, costOf) => {
    const { mouse, keyboard } = studio.page
    await studio.button('Animate').click()
    async function dragging(place) {
      const [x, y] = await studio.pointOf(place)
      await mouse.move(x, y)
      await mouse.down()
      const cost = await costOf((i) => mouse.move(x + 60 + (i % 2) * 60, y))
      await keyboard.press('Escape')
      await mouse.up()
      return cost
    }
    const costs = {
      scrub: await dragging({ frame: 2 }),
      'drag one bone’s key': await dragging({ frame: 2, row: 'bone 1' }),
    }
    costs['drag all the keys of a frame'] = await dragging({ frame: 2, row: 'All keys' })
    costs['scroll the dope sheet'] = await costOf((i) => mouse.wheel(0, i < STEPS / 2 ? 48 : -48))
    await keyboard.press('ControlOrMeta+a')
    return { ...costs, 'drag every key': await dragging({ frame: 2, row: 'All keys' }) }
  })

export async function benchEditor() {
  const cases = [
    ['300 bones, then 3,000', await scrollOutliner(300), await scrollOutliner(3000)],
    ['5,100 keys, then 51,000', await editKeys(17), await editKeys(170)],
  ]
  for (const [sizes, usual, large] of cases) {
    console.log(`Script, style and layout for a step: ${sizes}`)
    for (const [name, cost] of Object.entries(usual)) {
      console.log(
        `  ${name}: ${cost.toFixed(1)} ms, ${large[name].toFixed(1)} ms (${(large[name] / cost).toFixed(1)}×)`,
      )
    }
  }
  console.log()
}
