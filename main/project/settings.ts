import { mkdir } from 'node:fs/promises'
import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { z } from 'zod'
import type { RecentExports } from '../../shared/bridge'
import { setupSchema } from '../../shared/model/schema'
import { pathWithin } from '../art/confine'
import { replaceFile } from './replace-file'

const RECENTS_KEPT = 10

const folders = z.record(z.string(), z.string()).optional()

export const exportsSchema: z.ZodType<RecentExports> = z.object({
  setups: z.array(setupSchema),
  last: z.union([z.object({ target: z.string() }), z.object({ format: z.string() })]).nullable(),
})

const schema = z.looseObject({
  recents: z.array(z.string()).catch([]),
  paintProgram: z.string().nullable().catch(null),
  /** Where each kind of file dialog was last used. */
  dialogFolders: z.record(z.string(), z.string()).catch({}),
  preferences: z.record(z.string(), z.unknown()).catch({}),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive(), maximized: z.boolean() })
    .nullable()
    .catch(null),
  /** By project folder. */
  projects: z
    .record(
      z.string(),
      z.looseObject({
        polling: z.boolean().optional(),
        /** The folders that were chosen on this computer: by target, and by format for one-off exports. */
        targetFolders: folders,
        oneOffFolders: folders,
        exports: exportsSchema.optional().catch(undefined),
        /** From the first release, for the targets that its setups became. */
        exportFolders: folders,
        exportOnSave: z.boolean().optional(),
      }),
    )
    .catch({}),
})

type Values = z.infer<typeof schema>
export type ProjectSettings = Values['projects'][string]

/** Where the studio keeps its settings, as Electron finds that folder. */
export function usualSettingsFile(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env
  const homes: Partial<Record<string, string>> = {
    win32: APPDATA,
    darwin: join(homedir(), 'Library', 'Application Support'),
  }
  return join(homes[process.platform] ?? (XDG_CONFIG_HOME || join(homedir(), '.config')), 'Sinew', 'settings.json')
}

/** What the app remembers for this user. None of it is work, so a file that cannot be read or written is no error. */
export class Settings {
  /** Stands in for the file while that cannot be written. */
  private unwritten: Values | null = null

  private writing: Promise<void> = Promise.resolve()

  constructor(private readonly file: string) {}

  /** Read afresh each time, as several studios may be running. */
  get values(): Values {
    try {
      return this.unwritten ?? schema.parse(JSON.parse(readFileSync(this.file, 'utf8')))
    } catch {
      return schema.parse({})
    }
  }

  /** Resolves once all that was changed so far is on disk. */
  get written(): Promise<void> {
    return this.writing
  }

  update(changes: Partial<Values>): Promise<void> {
    const values = (this.unwritten = { ...this.values, ...changes })
    const write = async (): Promise<void> => {
      if (this.unwritten !== values) return
      await mkdir(dirname(this.file), { recursive: true })
      await replaceFile(this.file, JSON.stringify(values, null, 2))
      if (this.unwritten === values) this.unwritten = null
    }
    return (this.writing = this.writing.then(write).catch(console.error))
  }

  forProject(folder: string): ProjectSettings {
    return this.values.projects[folder] ?? {}
  }

  updateProject(folder: string, changes: ProjectSettings): Promise<void> {
    return this.update({ projects: { ...this.values.projects, [folder]: { ...this.forProject(folder), ...changes } } })
  }

  /** For a project whose folder was renamed or moved. */
  moveProject(from: string, to: string): Promise<void> {
    const { [from]: moved = {}, ...projects } = this.values.projects
    let [old, now] = [from, to]
    while (basename(old) === basename(now) && dirname(old) !== old) [old, now] = [dirname(old), dirname(now)]
    // What was renamed may be a folder above the project, which holds the game too.
    const follow = (path: string): string => {
      const within = pathWithin(old, path)
      return within === null || existsSync(path) ? path : join(now, within)
    }
    const followed = (['targetFolders', 'oneOffFolders', 'exportFolders'] as const).map((kind) => [
      kind,
      Object.fromEntries(Object.entries(moved[kind] ?? {}).map(([name, path]) => [name, follow(path)])),
    ])
    return this.update({
      recents: this.values.recents.filter((folder) => folder !== from),
      projects: { ...projects, [to]: { ...moved, ...Object.fromEntries(followed) } },
    })
  }

  addRecent(folder: string): Promise<void> {
    return this.update({ recents: [...new Set([folder, ...this.values.recents])].slice(0, RECENTS_KEPT) })
  }
}
