import { addBone, newProject } from '../../../shared/edit/bones'
import { placePictures } from '../../../shared/edit/place-art'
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
