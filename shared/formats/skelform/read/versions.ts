/** Refuses the versions that cannot be read, and lays the older ones out as 0.7 does. */
import { InputError } from '../../../errors'

type Fields = Readonly<Record<string, unknown>>

const [OLDEST, NEWEST] = [4, 7]

const isRecord = (value: unknown): value is Fields => typeof value === 'object' && value !== null

const withPrefix = (fields: Fields, prefix: string): Fields =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([key, value]) =>
      key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
    ),
  )

/** It comes before the schema, as other versions may differ in anything. A file need not give its version. */
export function checkVersion(json: unknown): void {
  const given = isRecord(json) && typeof json.version === 'string' ? /(\d+)\.(\d+)/.exec(json.version) : null
  if (!given) return
  const [major, minor] = [Number(given[1]), Number(given[2])]
  const fault = `it is from SkelForm ${given[0]}, and Sinew reads 0.${OLDEST} to 0.${NEWEST}`
  if (major > 0 || minor > NEWEST) throw new InputError(`${fault}. Export it as an .skf file from SkelForm 0.${NEWEST}`)
  if (minor < OLDEST) throw new InputError(`${fault}. Open it in SkelForm 0.${NEWEST}, and export it again`)
}

/** Older files keep a bone's art, IK and physics among its own fields. */
export function upgraded(json: unknown): unknown {
  if (!isRecord(json) || !Array.isArray(json.bones) || !json.bones.every(isRecord)) return json
  const bones: readonly Fields[] = json.bones
  const lacks = (list: string): boolean => !(list in json)
  const roots = bones.filter(({ ik_bone_ids: members }) => Array.isArray(members) && members.length > 0)
  return {
    visuals: bones,
    physics: bones.map((bone) => withPrefix(bone, 'phys_')),
    inverse_kinematics: roots.map((bone) => withPrefix(bone, 'ik_')),
    ...json,
    bones: bones.map((bone, i) => ({
      ...(lacks('visuals') && { visuals_id: i }),
      ...(lacks('physics') && { physics_id: i }),
      ...bone,
    })),
  }
}
