/** SkelForm 0.7: one `.skf`, which is a ZIP archive of the armature and its atlas. */
import { zipSync, type Zippable } from 'fflate'
import { bake } from '../../bake'
import type { ExportEvent, ExportInput } from '../../format'
import { ARMATURE } from '../archive'
import { animationsOf } from './animations'
import { bonesOf, editorDataOf, visualsOf } from './armature'
import { layoutOf } from './layout'
import { noteLosses } from './losses'
import { refit } from './refit'
import { wardrobeOf } from './styles'
import { SKELFORM } from './target'

const jsonOf = (data: object): Uint8Array => new TextEncoder().encode(JSON.stringify(data))

export function* writeSkelForm(input: ExportInput): Generator<ExportEvent> {
  const baked = yield* bake(input, SKELFORM, refit)
  const layout = layoutOf(baked)
  const { styles, pages, textureNames } = wardrobeOf(baked, layout)
  const armature = {
    version: '0.7.0',
    baked_ik: false,
    img_format: 'PNG',
    bones: bonesOf(layout),
    animations: animationsOf(baked, layout),
    atlases: pages.map(({ name, width, height }) => ({ filename: name, size: { x: width, y: height } })),
    styles,
    visuals: visualsOf(layout, textureNames),
    inverse_kinematics: [],
    physics: [],
  }
  const files: Zippable = { [ARMATURE]: jsonOf(armature), 'editor.json': jsonOf(editorDataOf(layout, styles.length)) }
  for (const { name, png } of pages) files[name] = [png, { level: 0 }]
  noteLosses(baked)
  // A ZIP holds local times, so a local date gives the same bytes in every time zone.
  yield { type: 'file', name: `${baked.stem}.skf`, bytes: zipSync(files, { mtime: new Date(2000, 0, 1, 12) }) }
  yield { type: 'report', entries: baked.report.entries }
}
