import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron'
import { z } from 'zod'
import {
  APP_ORIGIN,
  PIXEL_PORT,
  type DropRequests,
  type MenuGroup,
  type PixelReply,
  type PixelSource,
  type Reply,
  type Requests,
} from '../../shared/bridge'
import { InputError, messageOf } from '../../shared/errors'
import { packRuns } from '../../shared/image/runs'
import { LIMITS } from '../../shared/model/limits'
import { setupSchema, targetSchema } from '../../shared/model/schema'
import { choicesSchema } from '../project/choices'
import { exportsSchema } from '../project/settings'
import { viewSchema } from '../project/view'
import { preferenceChanges } from './preferences'

type Calls<T> = Record<keyof T, (...args: never[]) => unknown>
export type Handlers<T extends Calls<T>> = {
  [Name in keyof T]: (...args: Parameters<T[Name]>) => ReturnType<T[Name]> | Promise<ReturnType<T[Name]>>
}
type Schemas<T extends Calls<T>> = { [Name in keyof T]: z.ZodType<Parameters<T[Name]>> }

const none = z.tuple([])
const text = z.string()
/** The handlers parse and check it. */
const project = text
const command = z.object({
  id: text,
  label: text,
  accelerator: text.optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
})
const group: z.ZodType<MenuGroup> = z.lazy(() =>
  z.object({ label: text, items: z.array(z.union([command, group]).nullable()) }),
)

const REQUESTS: Schemas<Requests> = {
  launch: z.tuple([z.boolean()]),
  recents: none,
  preferences: none,
  setPreferences: z.tuple([preferenceChanges]),
  open: z.tuple([
    z.union([
      z.object({ kind: z.enum(['new', 'folder', 'file', 'sample']) }),
      z.object({ kind: z.literal('backup') }),
      z.object({ kind: z.literal('art') }),
      z.object({ kind: z.literal('recent'), folder: text }),
    ]),
  ]),
  launchRig: none,
  chooseRig: none,
  chooseImportFolder: none,
  importRig: z.tuple([text.nullable()]),
  closeProject: none,
  save: z.tuple([text, project]),
  saveAs: z.tuple([text, project]),
  // What a journal holds is checked when it is read back.
  journal: z.tuple([text, text.max(LIMITS.projectFileBytes), z.boolean()]),
  backups: none,
  readBackup: z.tuple([text]),
  followFolder: z.tuple([text, z.boolean()]),
  acceptOutsideChange: z.tuple([text, z.int()]),
  restoredOverFile: z.tuple([text]),
  saveChoices: z.tuple([text, choicesSchema]),
  saveView: z.tuple([text, viewSchema]),

  reloadArt: none,
  setPolling: z.tuple([z.boolean()]),
  chooseArt: none,
  chooseArtFolder: none,
  paintArt: z.tuple([text]),
  choosePaintProgram: none,
  showInFolder: z.tuple([text.nullable()]),
  exportFolder: z.tuple([text, z.boolean()]),
  targetFolder: z.tuple([targetSchema, z.boolean()]),
  rememberExports: z.tuple([text, exportsSchema]),
  previewExport: z.tuple([text, project, setupSchema]),
  runExport: z.tuple([text, project, setupSchema, z.array(text)]),
  runTarget: z.tuple([text, text, z.array(text)]),
  cancelExport: z.tuple([z.boolean()]),
  showExport: none,
  setMenu: z.tuple([z.array(group)]),
  setUnsaved: z.tuple([z.boolean()]),
  closeWindow: none,
}

const paths = z.tuple([z.array(text)])
const DROPS: Schemas<DropRequests> = { openDropped: paths, offerDropped: paths, addDropped: paths }

const isOurs = (event: IpcMainEvent | IpcMainInvokeEvent): boolean =>
  event.senderFrame?.url.startsWith(`${APP_ORIGIN}/`) ?? false

function answer<T extends Calls<T>>(channel: string, schemas: Schemas<T>, handlers: Handlers<T>): void {
  ipcMain.handle(channel, async (event, name: keyof T, args: unknown): Promise<Reply<unknown>> => {
    try {
      if (!isOurs(event) || !Object.hasOwn(schemas, name)) throw new Error(`The request "${String(name)}" was refused.`)
      return { value: await handlers[name](...(schemas[name].parse(args) as Parameters<T[keyof T]>)) }
    } catch (error) {
      if (!(error instanceof InputError)) console.error(error)
      return { error: messageOf(error) }
    }
  })
}

/** Everything that the window sends is checked here before any handler sees it. */
export function answerWindow(handlers: Handlers<Requests> & Handlers<DropRequests>): void {
  answer<Requests>('request', REQUESTS, handlers)
  answer<DropRequests>('drop', DROPS, handlers)
}

export function answerPixels(pixels: PixelSource): void {
  ipcMain.on(PIXEL_PORT, (event) => {
    const port = event.ports.at(0)
    if (!port || !isOurs(event)) return
    port.on('message', ({ data }) => {
      const hash = String(data)
      const reply = (packed: PixelReply['packed']): void => port.postMessage({ hash, packed } satisfies PixelReply)
      pixels(hash)
        .then((bitmap) => bitmap && packRuns(bitmap))
        .then(reply, () => reply(null))
    })
    port.start()
  })
}
