/** Reads rigs of other programs from a folder or from memory, and holds them against the poses of their own runtimes. */
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { surroundingsOf } from '../../main/project/surroundings'
import { rigFormatOf } from '../../shared/formats/import/readers'
import { boundsOf } from '../../shared/math/point'
import { pointsOf } from '../../shared/math/polygon'
import { Posed } from '../../shared/pose/posed'

const read = async (file, armature) => (await rigFormatOf(file).load()).read(file, armature)

export async function readRig(path, armature?) {
  return read({ name: basename(path), bytes: readFileSync(path), beside: await surroundingsOf(path) }, armature)
}

/** `files` has bytes, text or JSON data by path. The first is the rig's own. */
export function readRigFrom(files, armature?) {
  const bytesOf = (content) =>
    content instanceof Uint8Array
      ? content
      : new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content))
  const names = Object.keys(files)
  const beside = { names, read: async (path) => (path in files ? bytesOf(files[path]) : null) }
  return read({ name: names[0], bytes: bytesOf(files[names[0]]), beside }, armature)
}

export function posedAt(project, animation = null, time = 0, skins = []) {
  const idOf = (list, name) => list.find((thing) => thing.name === name).id
  const moment = animation === null ? null : { animation: idOf(project.animations, animation), time }
  return new Posed(project, moment, { skins: skins.map((name) => idOf(project.skins, name)) })
}

/** Of the rest pose's art. */
export function diagonalOf(project, skins = []) {
  const { minX, minY, maxX, maxY } = boundsOf(
    posedAt(project, null, 0, skins)
      .shownParts()
      .flatMap(({ vertices }) => pointsOf(vertices)),
  )
  return Math.hypot(maxX - minX, maxY - minY)
}

/** How far each point of one set is from the other set, at most. */
function setGap(a, b) {
  const from = (points, others) =>
    Math.max(...points.map((p) => Math.min(...others.map((q) => Math.hypot(p.x - q.x, p.y - q.y)))))
  return Math.max(from(a, b), from(b, a))
}

/**
 * The largest distance, and where it is, between an expected pose and ours: at each bone's joint, at its tip, at a
 * point as far along its other axis, and at the vertices of the parts if the pose has them.
 */
export function gapOf(project, { animation, time, bones, parts }, skins = []) {
  const posed = posedAt(project, animation, time, skins)
  const gaps = Object.entries(bones).map(([name, wanted]) => {
    const bone = project.bones.find((candidate) => candidate.name === name)
    if (!bone) return { name, gap: Infinity }
    const [a, b, c, d, x, y] = posed.world(bone.id).map((value, i) => value - wanted[i])
    const reach = Math.max(bone.length, 10)
    return {
      name,
      gap: Math.max(
        Math.hypot(x, y),
        Math.hypot(x + a * reach, y + b * reach),
        Math.hypot(x + c * reach, y + d * reach),
      ),
    }
  })
  if (parts) {
    const shown = posed
      .shownParts()
      .map(({ slot, vertices }) => ({ name: project.slots.find(({ id }) => id === slot).name, vertices }))
    if (String(shown.map(({ name }) => name)) !== String(parts.map(({ slot }) => slot)))
      gaps.push({ name: 'the parts shown', gap: Infinity })
    else
      gaps.push(
        ...shown.map(({ name, vertices }, i) => ({
          name: `part ${name}`,
          gap: setGap(pointsOf(vertices), pointsOf(parts[i].vertices)),
        })),
      )
  }
  return gaps.reduce((worst, next) => (next.gap <= worst.gap ? worst : next))
}
