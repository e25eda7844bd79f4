/** Adding hit polygons and points where the artist most likely wants them. */
import { ensureRoot, isBareRoot } from '../../../shared/edit/bones'
import type { Created } from '../../../shared/edit/edited'
import { addPoint, addPolygon } from '../../../shared/edit/slots/shapes'
import type { Bitmap } from '../../../shared/image/bitmap'
import { apply } from '../../../shared/math/affine'
import { add, distance, heading, lerp, multiply, type Point } from '../../../shared/math/point'
import { convexHull, fewerCorners, pointsOf } from '../../../shared/math/polygon'
import { find, get } from '../../../shared/model/query'
import type { Bone, Id, Project } from '../../../shared/model/types'
import { paintedCorners, pixelsToWorld } from '../../../shared/pose/outline'
import type { Needs } from '../context'

type Context = Needs<'project' | 'posed' | 'edits' | 'selection' | 'art' | 'camera' | 'stage' | 'tools'>

const CORNERS = 8
/** Pixels at least this opaque, out of 255, can be hit. */
const SOLID = 128

/** The corners of the first and the last solid pixel of each row. */
function rimOf({ width, height, data }: Bitmap): Point[] {
  const points: Point[] = []
  for (let y = 0; y < height; y++) {
    const isClear = (x: number): boolean => data[(y * width + x) * 4 + 3] < SOLID
    let [left, right] = [0, width]
    while (left < right && isClear(left)) left++
    while (left < right && isClear(right - 1)) right--
    if (left < right) for (const x of [left, right]) points.push({ x, y }, { x, y: y + 1 })
  }
  return convexHull(points)
}

function chosenBone({ project, selection }: Context): Bone | undefined {
  const lead = selection.lead
  return find(project.bones, find(project.slots, lead)?.bone ?? lead)
}

/** Round the selected art, or that of the selected bones; with nothing selected, round all of it. */
function outlineOf(editor: Context): Point[] {
  const { project, selection, art, posed, camera } = editor
  const chosen = editor.stage.visibleArt.filter(
    ({ slot }) => selection.ids.length === 0 || selection.has(slot) || selection.has(get(project.slots, slot).bone),
  )
  const points = chosen.flatMap((shown) => {
    const image = get(project.images, shown.part.image)
    const bitmap = art.bitmapOf(image)
    if (shown.part.mesh) return pointsOf(shown.vertices)
    return bitmap
      ? rimOf(bitmap).map((point) => apply(pixelsToWorld(shown, image), point))
      : paintedCorners(project, shown)
  })
  const hull = fewerCorners(convexHull(points), CORNERS)
  if (hull.length >= 3) return hull
  const bone = chosenBone(editor)
  const [joint, tip] = bone ? [posed.joint(bone.id), posed.tip(bone.id)] : [camera.centre, camera.centre]
  const radius = Math.max(distance(joint, tip) / 2, 60 / camera.zoom)
  return Array.from({ length: 6 }, (_, i) => add(lerp(joint, tip, 0.5), multiply(heading(i * 60), radius)))
}

function addShape(editor: Context, label: string, create: (project: Project, bone: Id) => Created): void {
  const bone = chosenBone(editor)
  editor.edits.apply(label, (project) => {
    const owner = bone ? { project, id: bone.id } : ensureRoot(project)
    const made = create(owner.project, owner.id)
    return { project: made.project, ids: [made.id] }
  })
  editor.tools.choose('select')
}

export function addHitPolygon(editor: Context): void {
  addShape(editor, 'Add hit polygon', (project, bone) => addPolygon(project, bone, outlineOf(editor)))
}

/** On the selected bone's tip, or in the middle of the view. */
export function addPointMarker(editor: Context): void {
  const bone = chosenBone(editor)
  const { x, y } = editor.camera.centre
  const place = bone && !isBareRoot(bone) ? editor.posed.tip(bone.id) : { x: Math.round(x), y: Math.round(y) }
  addShape(editor, 'Add point', (project, owner) => addPoint(project, owner, place))
}
