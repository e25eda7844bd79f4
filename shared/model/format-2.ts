/** Format 1 had one export setup for each format, which took its skins from the stage. Each becomes a named target. */
type Data = Readonly<Record<string, unknown>>

const isData = (value: unknown): value is Data => typeof value === 'object' && value !== null && !Array.isArray(value)
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])
const idsOf = (things: unknown): unknown[] => listOf(things).map((thing) => (isData(thing) ? thing.id : null))

/** The formats as they were in format 1, each with its name and whether a game can change its skins. */
const FORMATS = new Map<unknown, readonly [string, boolean]>([
  ['godot', ['Godot', true]],
  ['spine', ['Spine', true]],
  ['dragonbones', ['DragonBones', true]],
  ['gltf', ['glTF', false]],
  ['skelform', ['SkelForm', true]],
  ['sinew', ['Sinew runtime', true]],
  ['sheet', ['Sprite sheet', false]],
  ['png', ['PNG frames', false]],
  ['gif', ['GIF', false]],
  ['apng', ['Animated PNG', false]],
])

/** By this id, the folder that this computer had for the format goes on being the target's. */
export const migratedTargetId = (format: string): string => `target-${format}`

export const migratedFolder = (format: string): string => `export/${format.replace(/[^\w-]/g, '_')}`

/** What format 1 kept outside the project's file. */
export interface MigrationContext {
  /** On the stage. Absent if the artist never chose any. */
  readonly wornSkins?: readonly string[]
  readonly folderName?: string
}

export function toFormat2(data: Data, { wornSkins, folderName }: MigrationContext): Data {
  if (!isData(data.export)) return data
  const { last, setups, ...unknown } = data.export
  const [animations, skins] = [idsOf(data.animations), idsOf(data.skins)]
  const given = [...listOf(setups).filter(isData), ...(typeof last === 'string' ? [{ format: last }] : [])] as Data[]
  // Of several for one format the first counted. The latest export comes first, as it is the one that is repeated.
  const used = given.filter(({ format }, i) => given.findIndex((other) => other.format === format) === i)
  const ordered = [...used.filter(({ format }) => format === last), ...used.filter(({ format }) => format !== last)]
  const targets = ordered.map(({ skipped, allSkins = true, ...setup }) => {
    const format = String(setup.format)
    const [name, hasSkins] = FORMATS.get(format) ?? [`Format “${format}”`, false]
    const taken = animations.filter((id) => !listOf(skipped).includes(id))
    const worn = wornSkins ? skins.filter((id) => wornSkins.some((other) => other === id)) : null
    // With none worn, "as worn" gave a rig all of its skins.
    const hasAll = hasSkins && (allSkins !== false || worn?.length === 0)
    return {
      ...setup,
      id: migratedTargetId(format),
      name,
      folder: migratedFolder(format),
      fileName: folderName || null,
      keepUpToDate: format === last ? null : false,
      animations: taken.length === animations.length ? null : taken,
      skins: hasAll || !hasSkins ? null : [],
      startSkins: hasAll ? [] : worn,
    }
  })
  return { ...data, export: { ...unknown, targets } }
}
