import { mkdirSync, readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { z } from 'zod'

const RECENTS_KEPT = 10

const schema = z.looseObject({
  recents: z.array(z.string()).catch([]),
  paintProgram: z.string().nullable().catch(null),
  /** By project folder. */
  projects: z
    .record(z.string(), z.looseObject({ polling: z.boolean().optional(), exportFolder: z.string().optional() }))
    .catch({}),
})

type Values = z.infer<typeof schema>
type ProjectValues = Values['projects'][string]

/** What the app remembers for this user. None of it is work, so a file that cannot be read or written is no error. */
export class Settings {
  constructor(private readonly file: string) {}

  /** Read afresh each time, as several studios may be running. */
  get values(): Values {
    try {
      return schema.parse(JSON.parse(readFileSync(this.file, 'utf8')))
    } catch {
      return schema.parse({})
    }
  }

  update(changes: Partial<Values>): void {
    try {
      mkdirSync(dirname(this.file), { recursive: true })
      writeFileAtomic.sync(this.file, JSON.stringify({ ...this.values, ...changes }, null, 2))
    } catch (error) {
      console.error(error)
    }
  }

  forProject(folder: string): ProjectValues {
    return this.values.projects[folder] ?? {}
  }

  updateProject(folder: string, changes: ProjectValues): void {
    this.update({ projects: { ...this.values.projects, [folder]: { ...this.forProject(folder), ...changes } } })
  }

  addRecent(folder: string): void {
    this.update({ recents: [...new Set([folder, ...this.values.recents])].slice(0, RECENTS_KEPT) })
  }
}
