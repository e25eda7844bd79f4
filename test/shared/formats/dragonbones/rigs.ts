/** Small DragonBones files. Their numbers are as in that format: y down, angles clockwise, times in frames. */
import { encodePng } from '../../../../shared/image/encode-png'
import { pattern } from '../../../support/pixels'
import { posedAt, readRigFrom } from '../../../support/rig-files'

export const PAGE = pattern(32, 32)
export const ATLAS = {
  name: 'hero',
  imagePath: 'hero_tex.png',
  SubTexture: [
    { name: 'a', x: 0, y: 0, width: 20, height: 10 },
    { name: 'b', x: 0, y: 10, width: 8, height: 6 },
  ],
}
export const ART = { 'hero_tex.json': ATLAS, 'hero_tex.png': encodePng(PAGE) }

export const LINEAR = { tweenEasing: 0 }
export const at = (x, y, angle = 0, scX = 1, scY = 1, skew = 0) => ({ x, y, skX: angle + skew, skY: angle, scX, scY })

export const QUAD = {
  type: 'mesh',
  name: 'quad',
  path: 'a',
  vertices: [-10, -5, 10, -5, 10, 5, -10, 5],
  uvs: [0, 0, 1, 0, 1, 1, 0, 1],
  triangles: [0, 1, 2, 0, 2, 3],
}

/** One bone, with a slot of each name. */
export const showing = (displays) => ({
  bone: [{ name: 'root' }],
  slot: Object.keys(displays).map((name) => ({ name, parent: 'root' })),
  skin: [{ slot: Object.entries(displays).map(([name, display]) => ({ name, display })) }],
})

/** At 10 frames a second. */
export const fileOf = (armature, ...others) => ({
  version: '5.5',
  name: 'hero',
  frameRate: 10,
  armature: [{ name: 'hero', bone: [{ name: 'root' }], ...armature }, ...others],
})

export const read = (armature, ...others) => readRigFrom({ 'hero_ske.json': fileOf(armature, ...others), ...ART })

export const named = (list, name) => list.find((thing) => thing.name === name)

/** In the first animation, or for no time at rest. */
export const poseOf = (project, time?, skins = []) =>
  posedAt(project, time === undefined ? null : project.animations[0].name, time, skins)
export const worldOf = (project, bone, time?) => poseOf(project, time).world(named(project.bones, bone).id)
export const valueOf = (project, name, property, time) =>
  poseOf(project, time).value(named([...project.bones, ...project.constraints, ...project.slots], name).id, property)

/** `slot:image` for each, back to front. */
export const shownAt = (project, time?, skins = []) =>
  poseOf(project, time, skins)
    .shownParts()
    .map(({ slot, part }) => {
      const { path } = project.images.find(({ id }) => id === part.image)
      return `${project.slots.find(({ id }) => id === slot).name}:${path.slice('art/'.length, -'.png'.length)}`
    })

export const reported = ({ report }, words) =>
  report.filter(({ message }) => message.includes(words)).flatMap(({ things }) => things)
