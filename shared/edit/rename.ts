import { InputError } from '../errors'
import { get } from '../model/query'
import type { Id, Named, Project } from '../model/types'
import { kindOf, patch } from './records'

/** Renames a bone, slot, skin, constraint or animation. */
export function rename(project: Project, id: Id, typed: string): Project {
  const kind = kindOf(project, id)
  const name = typed.trim()
  if (!kind || kind === 'images' || kind === 'parts' || name === '') return project
  const things: readonly Named[] = project[kind]
  if (name !== get(things, id).name && things.some((thing) => thing.name === name)) {
    throw new InputError(`Another ${kind.slice(0, -1)} is already named “${name}”.`)
  }
  return patch(project, kind, id, { name })
}
