/** glTF 2.0, as one binary file. A pixel is a unit, y is up, and the rig faces +z. */
import { bake } from '../../bake'
import type { Baked } from '../../bake/baked'
import type { Target } from '../../bake/target'
import type { ExportEvent, ExportInput } from '../../format'
import { animationsOf } from './animations'
import { batchesOf } from './batches'
import { withBlendsInArt } from './blends'
import { Glb, unlessEmpty } from './glb'
import { piecesOf } from './layers'
import { meshOf } from './mesh'
import { noteLimits } from './notes'
import { skinOf } from './skin'
import { Tree } from './tree'

const GLTF: Target = {
  name: 'glTF',
  shear: 'helper',
  inheritModes: false,
  ik: null,
  follows: false,
  skins: 'none',
  influences: 4,
  wholeFrames: false,
  longTurns: false,
  easing: null,
  groups: [
    ['x', 'y'],
    ['scaleX', 'scaleY'],
  ],
}

/** In the project's pixels, from one layer to the next. The front one is at z = 0, with the bones. */
const LAYER_GAP = 0.05
const UNLIT = 'KHR_materials_unlit'
const [NEAREST, LINEAR, CLAMP_TO_EDGE] = [9728, 9729, 33071]

/** A material for each of these pages. They have no mipmaps, in which neighbours would bleed. */
function materialsOf(glb: Glb, { atlas, filter }: Baked, used: readonly number[]): object {
  const pages = used.map((page) => ({ ...atlas.pages[page], name: atlas.pages[page].name.replace(/\.png$/, '') }))
  const sampling = filter === 'crisp' ? NEAREST : LINEAR
  return {
    extensionsUsed: [UNLIT],
    materials: pages.map(({ name }, index) => ({
      name,
      pbrMetallicRoughness: { baseColorTexture: { index }, metallicFactor: 0 },
      alphaMode: 'BLEND',
      extensions: { [UNLIT]: {} },
    })),
    textures: pages.map((_, source) => ({ source, sampler: 0 })),
    samplers: [{ magFilter: sampling, minFilter: sampling, wrapS: CLAMP_TO_EDGE, wrapT: CLAMP_TO_EDGE }],
    images: pages.map(({ name, png }) => ({ name, mimeType: 'image/png', bufferView: glb.view(png) })),
  }
}

export function* writeGltf(input: ExportInput): Generator<ExportEvent> {
  const baked = yield* bake(withBlendsInArt(input), GLTF)
  const [glb, tree] = [new Glb(), new Tree(baked)]
  const skin = skinOf(tree, piecesOf(baked))
  const batches = batchesOf(skin.pieces, baked.animations)
  const pages = [...new Set(batches.map(({ page }) => page))]
  const front = skin.pieces.at(-1)?.layer ?? 0
  const depthOf = (layer: number): number => (layer - front) * LAYER_GAP * input.settings.scale
  const art = batches.map((_, mesh) => ({ name: tree.freeName(`${baked.stem} art`), mesh, skin: 0 }))
  const meshes = batches.map((batch, i) => ({
    name: art[i].name,
    ...meshOf(glb, batch, { page: baked.atlas.pages[batch.page], material: pages.indexOf(batch.page), depthOf }),
  }))
  const bytes = glb.bytes({
    asset: { version: '2.0', generator: 'Sinew' },
    scene: 0,
    scenes: [{ nodes: [0, ...art.map((_, i) => tree.nodes.length + i)] }],
    nodes: [...tree.json(), ...art],
    ...(meshes.length > 0 && { meshes, skins: [skin.json(glb)], ...materialsOf(glb, baked, pages) }),
    animations: unlessEmpty(animationsOf(glb, baked.animations, { tree, batches })),
  })
  noteLimits(baked, batches)
  yield { type: 'file', name: `${baked.stem}.glb`, bytes }
  yield { type: 'report', entries: baked.report.entries }
}
