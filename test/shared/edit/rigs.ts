import { expect } from 'vitest'
import { placePictures } from '../../../shared/edit/art/place-art'
import { addBone, newProject } from '../../../shared/edit/bones'
import { Posed } from '../../../shared/pose/posed'

export const at = (x, y) => ({ x, y })

export function picture(name, width = 40, height = 100) {
  return { name, path: `${name}.png`, layer: null, width, height, opaque: [0, 0, width, height], hash: name }
}

export const idOf = (list, name) => list.find((thing) => thing.name === name).id

/** root › thigh (0, 200)–(20, 100) › shin (20, 100)–(0, 0), each with art; and an arm under the root. */
export function leg() {
  let project = newProject()
  const limbs = [
    ['thigh', 'root', at(0, 200), at(20, 100)],
    ['shin', 'thigh', at(20, 100), at(0, 0)],
    ['arm', 'root', at(100, 300), at(200, 300)],
  ]
  for (const [name, parent, joint, tip] of limbs) {
    const bone = addBone(project, { name, parent: idOf(project.bones, parent), joint, tip })
    const centre = at((joint.x + tip.x) / 2, (joint.y + tip.y) / 2)
    project = placePictures(bone.project, [picture(name)], { centre, bone: bone.id }).project
  }
  const [root, thigh, shin, arm] = project.bones.map(({ id }) => id)
  return { project, root, thigh, shin, arm }
}

export const verticesOf = (project, moment = null) =>
  new Posed(project, moment).shownParts().flatMap(({ vertices }) => [...vertices])

export function largestGap(a, b) {
  return a.length === b.length ? Math.max(...a.map((value, i) => Math.abs(value - b[i]))) : Infinity
}

export const near = (x, y) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) })

/** Art of 40×100 pixels on the root, from `[name, x, y]` for each piece. */
export const loose = (...pieces) =>
  pieces.reduce(
    (project, [name, x, y]) => placePictures(project, [picture(name)], { centre: at(x, y) }).project,
    newProject(),
  )

/** `leg`, with a foot from (0, 0) to (40, -10) that has art too. */
export function legWithFoot() {
  const rig = leg()
  const foot = addBone(rig.project, { name: 'foot', parent: rig.shin, joint: at(0, 0), tip: at(40, -10) })
  const { project } = placePictures(foot.project, [picture('foot', 50, 20)], { centre: at(20, -5), bone: foot.id })
  return { ...rig, project, foot: foot.id }
}

/** The world vertices of one slot's art. */
export function artOf(project, name, options) {
  const shown = new Posed(project, null, options).shownParts().find(({ slot }) => slot === idOf(project.slots, name))
  return [...shown.vertices]
}
