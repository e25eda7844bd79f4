/** A Godot 4 scene, with the pages of its atlas beside it. */
import { pageFiles } from '../../atlas'
import { bake } from '../../bake'
import type { Baked } from '../../bake/baked'
import { textFile, type ExportEvent, type ExportInput } from '../../format'
import { addPlayer } from './player'
import { Scene } from './scene'
import { addScripts } from './scripts'
import { Skeleton } from './skeleton'
import { addSlots } from './slots'
import { GODOT } from './target'

const TEXTURE_FILTERS = { crisp: '1', smooth: '2' }

function sceneOf(baked: Baked): Scene {
  const pages = baked.atlas.pages.map(({ name }) => name)
  const scene = new Scene(baked.stem, pages)
  scene.root.set({ texture_filter: TEXTURE_FILTERS[baked.filter] })
  const skeleton = new Skeleton(scene.root, baked)
  const slots = addSlots({ scene, skeleton }, baked)
  addScripts(scene, baked, slots)
  addPlayer(scene, { baked, skeleton, slots })
  return scene
}

export function* writeGodot(input: ExportInput): Generator<ExportEvent> {
  const baked = yield* bake(input, GODOT)
  yield textFile(`${baked.stem}.tscn`, sceneOf(baked).text())
  yield* pageFiles(baked.atlas)
  yield { type: 'report', entries: baked.report.entries }
}
