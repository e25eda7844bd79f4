/** `npm run bench`. Each figure stands beside a yardstick measured in the same run, so runs can be compared by ratio. */
import { cpus } from 'node:os'
import { benchPose } from './pose'
import { benchReload } from './reload'

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`)
await benchPose()
await benchReload()
