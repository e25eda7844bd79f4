/** The part of a project that an export takes, at the size that it takes it. */
import { byName, find, get } from '../model/query'
import type { Animation, Id, Part, Project } from '../model/types'
import { createPose, setSkins } from '../pose/pose'
import { rigOf } from '../pose/posed'
import type { Report } from '../report'
import type { ExportSettings } from './format'
import { scaleProject } from './scale'

export function chosenAnimations({ animations }: Project, settings: ExportSettings): readonly Animation[] {
  const named = [...new Set(settings.animations.map((name) => byName(animations, 'animation', name)))]
  return settings.rest ? [] : named.length > 0 ? named : animations
}

const skinIds = ({ skins }: Project, names: readonly string[]): Id[] =>
  names.map((name) => byName(skins, 'skin', name).id)

/** Those that an export starts in. Later ones win. */
export const wornSkins = (project: Project, { skins, startSkins }: ExportSettings): Id[] =>
  skinIds(project, startSkins.length > 0 ? startSkins : skins)

/** Those that a game can change among, in a format that has skins. */
function keptSkins(project: Project, { skins, startSkins }: ExportSettings): Id[] {
  return skins.length === 0 ? project.skins.map(({ id }) => id) : skinIds(project, [...skins, ...startSkins])
}

/** Whether a format has no skins, has skins, or can also say which of them are worn at the start. */
export type SkinSupport = 'none' | 'switch' | 'start'

interface PartChanges {
  readonly kept: readonly Id[]
  /** What a slot or a key shows in place of a part. */
  standIn(id: Id | null): Id | null
  copiesOf(part: Part): Part[]
}

function withParts(project: Project, { kept, standIn, copiesOf }: PartChanges): Project {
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

/** Puts what the skins show in place of the plain parts, and leaves out the skins that are not `kept`. */
function wearing(project: Project, worn: readonly Id[], kept: readonly Id[]): Project {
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
  return withParts(project, { kept, standIn, copiesOf })
}

/** Leaves out the skins that are not `kept`. A key that shows a part of theirs shows another of its name, or nothing. */
export function withSkins(project: Project, kept: readonly Id[]): Project {
  const parts = project.parts.filter(({ skin }) => skin === null || kept.includes(skin))
  const standIn = (id: Id | null): Id | null => {
    const part = find(project.parts, id)
    return (find(parts, id) ?? parts.find(({ slot, name }) => slot === part?.slot && name === part.name))?.id ?? null
  }
  return withParts(project, { kept, standIn, copiesOf: (part) => (find(parts, part.id) ? [part] : []) })
}

/** Where the format cannot say which skins are worn at the start, their parts take the place of the plain ones. */
export function selectionOf({ unkeyed, ...whole }: Project, settings: ExportSettings, support: SkinSupport): Project {
  const project = { ...whole, animations: chosenAnimations(whole, settings) }
  const [worn, kept] = [wornSkins(project, settings), keptSkins(project, settings)]
  const chosen = (): Project => {
    if (support === 'none') return wearing(project, worn, [])
    if (worn.length === 0) return project
    return support === 'start' && settings.startSkins.length > 0
      ? withSkins(project, kept)
      : wearing(project, worn, kept)
  }
  return scaleProject(chosen(), settings.scale)
}

/** For a format that has skins but cannot say which are worn at the start. */
export function noteStartSkins(report: Report, engine: string, { startSkins }: ExportSettings): void {
  if (startSkins.length === 0) return
  report.note(
    'changed',
    `A file for ${engine} names no starting skin, so the parts of these skins became the plain ones. Other skins go over them, but a game cannot take them off.`,
    ...startSkins,
  )
}
