/** Holds a SkelForm export, as some player has posed it, against the project that it came from. */
import { strFromU8, unzipSync } from 'fflate'
import { packArt } from '../../shared/formats/atlas'
import { DEFAULT_SETTINGS } from '../../shared/formats/format'
import { posedAt, readRigFrom } from '../support/rig-files'
import { momentsOf } from './agreement'
import { exportOf } from './subjects'

export async function skfOf(subject, settings = {}) {
  const { files, report, warnings } = await exportOf('skelform', subject, settings)
  const [[name, bytes]] = files
  const entries = unzipSync(bytes)
  return { name, bytes, entries, report, warnings, armature: JSON.parse(strFromU8(entries['armature.json'])) }
}

/** The export as our importer reads it: a subject like any other, which `poseAt` plays. */
export async function roundTrip(subject, settings = {}) {
  const skf = await skfOf(subject, settings)
  const { project, art } = await readRigFrom({ [skf.name]: skf.bytes })
  const bitmaps = new Map(project.images.map(({ id, path }) => [id, art.get(path)]))
  const blanks = new Set([...bitmaps].filter(([, { data }]) => data.every((value) => value === 0)).map(([id]) => id))
  function poseAt(animation = null, time = 0, skins = subject.skins) {
    const posed = posedAt(project, animation, time, skins)
    return {
      bones: new Map(project.bones.map(({ id, name }) => [name, posed.world(id)])),
      parts: posed.shownParts().filter(({ part }) => !blanks.has(part.image)),
    }
  }
  return { ...skf, project, bitmaps, skins: subject.skins, poseAt }
}

function regionsOf({ name, project, bitmaps }) {
  const packing = packArt(project, { name, bitmaps, settings: DEFAULT_SETTINGS })
  for (;;) {
    const { done, value } = packing.next()
    if (done) return value.regions
  }
}

/** The corners of what trimming keeps of a sprite, counter-clockwise from the bottom left. */
function keptCorners([x0, y0, x1, y1, , , x3, y3], { kept, image }) {
  const [left, top] = [(kept[0] - image[0]) / image[2], (kept[1] - image[1]) / image[3]]
  const [right, high, low] = [left + kept[2] / image[2], 1 - top, 1 - top - kept[3] / image[3]]
  return [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ].flatMap(([u, v]) => [x0 + (x1 - x0) * u + (x3 - x0) * v, y0 + (y1 - y0) * u + (y3 - y0) * v])
}

/**
 * The largest gap at rest and on every frame, with where it is: at each joint, along each x axis, along each y axis that
 * the report does not name, and at each drawn vertex. Other parts or another tint count as an infinite gap.
 */
export function worstGap(subject, { report, poseAt }) {
  const { project, skins } = subject
  const regions = regionsOf(subject)
  const excused = report
    .filter(({ message }) => message.includes('cannot shear a bone'))
    .flatMap(({ things }) => things)
  const sheared = new Set(excused.map((thing) => thing.replace(/: [\d.]+ px$/, '')))
  let worst = { gap: 0 }
  for (const { animation, time } of [{ animation: null, time: 0 }, ...momentsOf(project)]) {
    const [ours, theirs] = [posedAt(project, animation, time, skins), poseAt(animation, time, skins)]
    const note = (what, gap) => gap <= worst.gap || (worst = { what, animation, time, gap: gap >= 0 ? gap : Infinity })
    for (const { id, name, length } of project.bones) {
      const [a, b, c, d, x, y] = ours.world(id).map((value, i) => value - theirs.bones.get(name)?.[i])
      const reach = Math.max(length, 100)
      note(name, Math.max(Math.hypot(x, y), Math.hypot(x + a * reach, y + b * reach)))
      if (!sheared.has(name)) note(`the y axis of ${name}`, Math.hypot(x + c * 100, y + d * 100))
    }
    const shown = ours.shownParts()
    if (shown.length !== theirs.parts.length) note('the parts that show', Infinity)
    shown.slice(0, theirs.parts.length).forEach(({ part, vertices, tint }, i) => {
      const [wanted, got] = [
        part.mesh ? vertices : keptCorners(vertices, regions.get(part.image)),
        theirs.parts[i].vertices,
      ]
      let gap = wanted.length === got.length ? 0 : Infinity
      for (let k = 0; k < wanted.length; k += 2)
        gap = Math.max(gap, Math.hypot(wanted[k] - got[k], wanted[k + 1] - got[k + 1]))
      note(`the part ${part.name}`, gap)
      if (theirs.parts[i].tint?.some((value, k) => !(Math.abs(value - tint[k]) < 2.5 / 255)))
        note(`the tint of ${part.name}`, Infinity)
    })
  }
  return worst
}
