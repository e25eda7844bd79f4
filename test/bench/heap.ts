/** What the app's two processes hold, by heap snapshots. Those collect garbage first, and count typed arrays too. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

/** In MB. The engine goes on compiling whatever is used often, so its code is counted apart. */
function sizesIn(text) {
  const { snapshot, nodes } = JSON.parse(text)
  const { node_fields: fields, node_types: types } = snapshot.meta
  const [type, size] = ['type', 'self_size'].map((name) => fields.indexOf(name))
  const sizes = { data: 0, code: 0 }
  for (let at = 0; at < nodes.length; at += fields.length)
    sizes[types[type][nodes[at + type]] === 'code' ? 'code' : 'data'] += nodes[at + size] / 1e6
  return sizes
}

export async function heapOfWindow({ page }) {
  const session = await page.context().newCDPSession(page)
  let text = ''
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => (text += chunk))
  await session.send('HeapProfiler.takeHeapSnapshot')
  await session.detach()
  return sizesIn(text)
}

export async function heapOfMain({ app }, folder) {
  const file = join(folder, 'main.heapsnapshot')
  await app.evaluate((_, path) => process.takeHeapSnapshot(path), file)
  return sizesIn(readFileSync(file, 'utf8'))
}
