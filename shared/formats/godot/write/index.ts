/** A Godot 4 scene, with the pages of its atlas beside it. */
import { get, startingSkin } from '../../../model/query'
import { pageFiles } from '../../atlas'
import { bake } from '../../bake'
import type { Baked } from '../../bake/baked'
import { textFile, type ExportEvent, type ExportInput } from '../../format'
import { chosenAnimations } from '../../selection'
import { addPlayer } from './player'
import { Scene } from './scene'
import { addScripts } from './scripts'
import { Skeleton } from './skeleton'
import { addSlots } from './slots'
import { GODOT } from './target'
import { uidFor } from './uid'

const TEXTURE_FILTERS = { crisp: '1', smooth: '2' }

function sceneOf(baked: Baked, worn: readonly string[]): Scene {
  const pages = baked.atlas.pages.map(({ name }) => name)
  const scene = new Scene(baked.stem, pages)
  scene.root.set({ texture_filter: TEXTURE_FILTERS[baked.filter] })
  const skeleton = new Skeleton(scene.root, baked)
  const slots = addSlots({ scene, skeleton }, baked)
  addScripts(scene, baked, slots, worn)
  addPlayer(scene, { baked, skeleton, slots })
  return scene
}

function noteEasedDeforms({ project, settings }: ExportInput, { report }: Baked): void {
  for (const track of chosenAnimations(project, settings).flatMap(({ tracks }) => tracks)) {
    if (track.property === 'deform' && track.keys.some(({ curve }) => typeof curve === 'object'))
      report.note(
        'baked',
        'Godot has no curves for a mesh’s vertices, so the eased deforms of these meshes became more keys.',
        get(project.parts, track.target).name,
      )
  }
}

/** With none chosen, it is the first skin if some art needs that. Chosen `skins` are already the plain parts. */
function startSkinsOf({ project, settings: { skins, startSkins } }: ExportInput, { report }: Baked): readonly string[] {
  const needed = skins.length === 0 && startSkins.length === 0 && startingSkin(project)
  if (!needed) return startSkins
  report.note(
    'changed',
    'No starting skin was chosen, and some art needs one, so the scene starts in the first.',
    needed.name,
  )
  return [needed.name]
}

export function* writeGodot(input: ExportInput): Generator<ExportEvent> {
  const baked = yield* bake(input, GODOT)
  noteEasedDeforms(input, baked)
  yield textFile(
    `${baked.stem}.tscn`,
    sceneOf(baked, startSkinsOf(input, baked)).text(uidFor(input.identity ?? input.name)),
  )
  yield* pageFiles(baked.atlas)
  yield { type: 'report', entries: baked.report.entries }
}
