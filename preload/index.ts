import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { PIXEL_PORT, type Bridge, type Reply } from '../shared/bridge'

async function ask<T>(channel: 'request' | 'drop', name: string, args: unknown[]): Promise<T> {
  const reply: Reply<T> = await ipcRenderer.invoke(channel, name, args)
  if ('error' in reply) throw new Error(reply.error)
  return reply.value
}

const bridge: Bridge<File> = {
  platform: process.platform,
  request: (name, ...args) => ask('request', name, args),
  drop: (name, files) => ask('drop', name, [files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)]),
  on: (name, listener) => void ipcRenderer.on(`event:${name}`, (_event, payload) => listener(payload)),
}

contextBridge.exposeInMainWorld('sinew', bridge)
addEventListener(
  'message',
  ({ data, ports }) => data === PIXEL_PORT && ipcRenderer.postMessage(PIXEL_PORT, null, [...ports]),
)
