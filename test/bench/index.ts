/**
 * `npm run bench`, or `npm run bench -- pose` for one part. Each figure stands beside a yardstick measured in the same
 * run, so runs can be compared by ratio.
 */
import { cpus } from 'node:os'
import { benchEditor } from './editor'
import { benchLaunch, benchLongUse } from './lifetime'
import { benchMesh } from './mesh'
import { benchPose } from './pose'
import { benchReload } from './reload'
import { benchSheet } from './sheet'

const PARTS = {
  pose: benchPose,
  mesh: benchMesh,
  editor: benchEditor,
  launch: benchLaunch,
  long: benchLongUse,
  sheet: benchSheet,
  reload: benchReload,
}
const asked = process.argv.slice(2)

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`)
for (const [name, run] of Object.entries(PARTS)) if (asked.length === 0 || asked.includes(name)) await run()
