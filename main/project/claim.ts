/** Lets the studios of one user know which projects are open. A local socket goes with its process, however that ends. */
import { createHash } from 'node:crypto'
import { realpath, rm } from 'node:fs/promises'
import { connect, createServer, type Server } from 'node:net'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'

async function addressOf(folder: string): Promise<string> {
  const hash = createHash('sha256')
    .update(`${userInfo().uid} ${await realpath(folder)}`)
    .digest('hex')
  const name = `sinew-${hash.slice(0, 24)}`
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(process.env.XDG_RUNTIME_DIR ?? tmpdir(), name)
}

const answers = (address: string): Promise<boolean> =>
  new Promise((resolve) => {
    const socket = connect(address, () => socket.end(() => resolve(true))).on('error', () => resolve(false))
  })

/** The one project that this process has open. Where no socket can be had, projects open all the same. */
export class Claim {
  private held: { readonly address: string; readonly server: Server } | null = null

  /** `onWanted` is called when another studio is asked to open the project. Nothing is read from the socket. */
  constructor(private readonly onWanted: () => void) {}

  /** Whether another studio has a project open. If so, that one has been told. */
  async isTaken(folder: string): Promise<boolean> {
    const address = await addressOf(folder).catch(() => null)
    return address !== null && address !== this.held?.address && answers(address)
  }

  async take(folder: string): Promise<void> {
    await this.release()
    try {
      const address = await addressOf(folder)
      if (process.platform !== 'win32') await rm(address, { force: true })
      const server = createServer((socket) => {
        socket.destroy()
        this.onWanted()
      })
      await new Promise<void>((resolve, reject) => server.on('error', reject).listen(address, resolve))
      this.held = { address, server: server.unref() }
    } catch (error) {
      console.error(error)
    }
  }

  async release(): Promise<void> {
    const { held } = this
    this.held = null
    if (held) await new Promise((resolve) => held.server.close(resolve))
  }
}
