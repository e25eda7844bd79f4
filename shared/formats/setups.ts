/** From what the export dialog or a target is set to, to what a writer is given. */
import { InputError } from '../errors'
import { imageIdOf } from '../model/parts'
import { find, startingSkin } from '../model/query'
import type { ExportSetup, Id, Named, Project } from '../model/types'
import { listed } from '../text'
import { DEFAULT_SETTINGS, type ExportSettings } from './format'
import { formatById } from './registry'
import { withSkins } from './selection'

const namesOf = (things: readonly Named[], ids: readonly Id[]): string[] =>
  things.filter(({ id }) => ids.includes(id)).map(({ name }) => name)

/** The skins that an export starts in. */
export function startSkinsOf(project: Project, { startSkins }: ExportSetup): readonly Id[] {
  const needed = startingSkin(project)
  return startSkins ?? (needed ? [needed.id] : [])
}

/** A setup that asks for what is no longer there is refused, so that a game does not get a rest pose, or a hero with no clothes. */
function checkSetup(project: Project, setup: ExportSetup): void {
  const { animations } = setup
  if (animations?.length && !animations.some((id) => find(project.animations, id)))
    throw new InputError('all of its animations were deleted. Choose others')
  if (startSkinsOf(project, setup).some((id) => !find(project.skins, id)))
    throw new InputError('a skin that it starts in was deleted. Choose its skins again')
}

/** The project has only what the export takes, so it differs only if the result may. */
export function exportOf(whole: Project, setup: ExportSetup): { project: Project; settings: ExportSettings } {
  checkSetup(whole, setup)
  const { kind, hasSkins } = formatById(setup.format)
  const { export: targets, unkeyed, ...rig } = whole
  const animations = rig.animations.filter(({ id }) => setup.animations?.includes(id) ?? true)
  const worn = startSkinsOf(rig, setup)
  const others = rig.skins.map(({ id }) => id).filter((id) => !worn.includes(id))
  const switchable = hasSkins ? others.filter((id) => setup.skins?.includes(id) ?? true) : []
  const chosen = withSkins(
    { ...rig, animations },
    rig.skins.map(({ id }) => id).filter((id) => worn.includes(id) || switchable.includes(id)),
  )
  const shown = new Set(chosen.parts.map(imageIdOf))
  const project = { ...chosen, images: chosen.images.filter(({ id }) => shown.has(id)) }
  const options = Object.fromEntries(Object.keys(DEFAULT_SETTINGS).map((key) => [key, Reflect.get(setup, key)]))
  // With no skins to change to, the worn ones become the rig's own parts.
  const [skins, startSkins] =
    !hasSkins || setup.skins?.length === 0 ? [namesOf(rig.skins, worn), []] : [[], namesOf(rig.skins, worn)]
  const fps = kind === 'rig' ? null : setup.fps
  return {
    project,
    settings: {
      ...DEFAULT_SETTINGS,
      ...options,
      fps,
      animations: [],
      skins,
      startSkins,
      rest: animations.length === 0,
    },
  }
}

export function describeInTheWay(names: readonly string[]): string {
  return `it would replace ${listed(names)}, which it did not write, or which another program has changed since`
}
