import { mkdir } from 'node:fs/promises'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'
import { pathWithin } from '../art/confine'
import { replaceFile } from '../project/replace-file'

const RECENTS_KEPT = 10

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
        exportFolders: z.record(z.string(), z.string()).optional(),
        exportOnSave: z.boolean().optional(),
      }),
    )
    .catch({}),
})

type Values = z.infer<typeof schema>
type ProjectValues = Values['projects'][string]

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

  forProject(folder: string): ProjectValues {
    return this.values.projects[folder] ?? {}
  }

  updateProject(folder: string, changes: ProjectValues): Promise<void> {
    return this.update({ projects: { ...this.values.projects, [folder]: { ...this.forProject(folder), ...changes } } })
  }

  /** For a project whose folder was renamed or moved. */
  moveProject(from: string, to: string): Promise<void> {
    const { [from]: moved = {}, ...projects } = this.values.projects
    const follow = (path: string): string => {
      const within = pathWithin(from, path)
      return within === null ? path : join(to, within)
    }
    const exportFolders = Object.entries(moved.exportFolders ?? {}).map(([name, path]) => [name, follow(path)])
    return this.update({
      recents: this.values.recents.filter((folder) => folder !== from),
      projects: { ...projects, [to]: { ...moved, exportFolders: Object.fromEntries(exportFolders) } },
    })
  }

  addRecent(folder: string): Promise<void> {
    return this.update({ recents: [...new Set([folder, ...this.values.recents])].slice(0, RECENTS_KEPT) })
  }
}
