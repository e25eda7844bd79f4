/** The part of a project that an export takes, at the size that it takes it. */
import { byName, find, get } from '../model/query'
import type { Animation, Id, Part, Project } from '../model/types'
import { createPose, setSkins } from '../pose/pose'
import { rigOf } from '../pose/posed'
import type { ExportSettings } from './format'
import { scaleProject } from './scale'

export function chosenAnimations({ animations }: Project, settings: ExportSettings): readonly Animation[] {
  const named = [...new Set(settings.animations.map((name) => byName(animations, 'animation', name)))]
  return settings.rest ? [] : named.length > 0 ? named : animations
}

export const chosenSkins = ({ skins }: Project, settings: ExportSettings): Id[] =>
  settings.skins.map((name) => byName(skins, 'skin', name).id)

/** Puts what the skins show in place of the plain parts, and leaves out the skins that are not `kept`. */
function dressed(project: Project, worn: readonly Id[], kept: readonly Id[]): Project {
  const rig = rigOf(project)
  const pose = createPose(rig)
  setSkins(rig, pose, worn)
  const plainId = ({ id, skin }: Part): Id => (skin === null ? id : `${id} worn`)
  const shownFor = new Map(project.parts.map(({ id }, i) => [id, project.parts[pose.skinParts[i]] as Part | undefined]))
  const standIn = (id: Id | null): Id | null => {
    const shown = id === null ? undefined : shownFor.get(id)
    return shown ? plainId(shown) : null
  }
  const copiesOf = (part: Part): Part[] => [
    ...(shownFor.get(part.id) === part ? [{ ...part, id: plainId(part), skin: null }] : []),
    ...(part.skin !== null && kept.includes(part.skin) ? [part] : []),
  ]
  const animations = project.animations.map((animation) => ({
    ...animation,
    tracks: animation.tracks.flatMap((track): Animation['tracks'] => {
      if (track.property === 'deform')
        return copiesOf(get(project.parts, track.target)).map(({ id }) => ({ ...track, target: id }))
      if (track.property !== 'part') return [track]
      return [{ ...track, keys: track.keys.map(({ time, value }) => ({ time, value: standIn(value) })) }]
    }),
  }))
  return {
    ...project,
    slots: project.slots.map((slot) => ({ ...slot, part: standIn(slot.part) })),
    parts: project.parts.flatMap(copiesOf),
    skins: [...new Set(kept)].flatMap((id) => find(project.skins, id) ?? []),
    animations,
  }
}

/** With skins chosen the rig wears them from the start, and a format that `hasSkins` can still switch among those. */
export function selectionOf({ unkeyed, ...whole }: Project, settings: ExportSettings, hasSkins: boolean): Project {
  const project = { ...whole, animations: chosenAnimations(whole, settings) }
  const worn = chosenSkins(project, settings)
  const isAsItIs = hasSkins && worn.length === 0
  return scaleProject(isAsItIs ? project : dressed(project, worn, hasSkins ? worn : []), settings.scale)
}
