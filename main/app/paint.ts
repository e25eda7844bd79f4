import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { shell } from 'electron'
import { checkPaintable } from '../art/paintable'
import { atFile } from '../file-errors'

/** Opens an image in the chosen paint program, or else in whatever the system opens it with. */
export async function openForPainting(file: string, program: string | null): Promise<void> {
  await atFile(file, () => checkPaintable(file))
  if (program === null) {
    // On Linux this does not settle until the program ends, if there is one at all.
    void shell.openPath(file)
    return
  }
  const [command, ...args] = program.endsWith('.app') ? ['open', '-a', program, file] : [program, file]
  const child = spawn(command, args, { detached: true, stdio: 'ignore' })
  await atFile(program, () => once(child, 'spawn'))
  child.unref()
}
