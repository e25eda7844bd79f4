import { InputError } from '../errors'
import { get, partsOf } from '../model/query'
import type { Id, Named, Project } from '../model/types'
import { kindOf, patch, patchAll } from './records'

/** The parts that stand in for it in skins are renamed too, since they are matched by name. */
function renamePart(project: Project, id: Id, name: string): Project {
  const part = get(project.parts, id)
  const siblings = partsOf(project, part.slot)
  const twins = siblings.filter((other) => other.name === part.name)
  if (
    siblings.some(
      (other) => other.name === name && !twins.includes(other) && twins.some(({ skin }) => skin === other.skin),
    )
  ) {
    throw new InputError(`Another part of this slot is already named “${name}”.`)
  }
  return patchAll(
    project,
    'parts',
    twins.map((twin) => twin.id),
    { name },
  )
}

export function rename(project: Project, id: Id, typed: string): Project {
  const kind = kindOf(project, id)
  const name = typed.trim()
  if (!kind || kind === 'images' || name === '') return project
  if (kind === 'parts') return renamePart(project, id, name)
  const things: readonly Named[] = project[kind]
  if (name !== get(things, id).name && things.some((thing) => thing.name === name)) {
    throw new InputError(`Another ${kind.slice(0, -1)} is already named “${name}”.`)
  }
  return patch(project, kind, id, { name })
}
