/** Our own format, which carries everything as it is. */
import { pairsFor } from '../../../edit/mesh/space'
import { lerp } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import { tidy } from '../../../math/scalar'
import { fileStem } from '../../../model/file-names'
import {
  EDITOR_FIELDS,
  mapRecords,
  RIG_FORMAT,
  RIG_VERSION,
  type FilePart,
  type RigFile,
} from '../../../model/rig-file'
import type { Part, Project } from '../../../model/types'
import { geometryOf } from '../../../pose/compile/geometry'
import { Report } from '../../../report'
import { packArt, pageFiles, type Atlas } from '../../atlas'
import { textFile, type ExportEvent, type ExportInput } from '../../format'
import { noteStartSkins, selectionOf } from '../../selection'

function partOf({ images }: Project, { pages, regions }: Atlas, part: Part): FilePart {
  const { id, name, type, slot, skin, x, y, rotation, scaleX, scaleY, shearX, shearY } = part
  const { image, positions, uvs, triangles } = geometryOf(part, images)
  const common = {
    id,
    name,
    type,
    slot,
    skin,
    x,
    y,
    rotation,
    scaleX,
    scaleY,
    shearX,
    shearY,
    triangles: [...triangles],
  }
  const region = image === null ? undefined : regions.get(image)
  if (!region) return { ...common, page: -1, vertices: positions, uvs: [], bones: [], weights: [] }
  const { page, kept } = region
  const [left, top, width, height] = part.type === 'mesh' ? region.image : kept
  const pixels = pointsOf(uvs).map(({ x: u, y: v }) => ({ x: left + u * width, y: top + v * height }))
  const drawn = {
    ...common,
    page,
    uvs: pixels.flatMap((pixel) => [pixel.x / pages[page].width, pixel.y / pages[page].height].map(tidy)),
  }
  if (part.type === 'mesh')
    return {
      ...drawn,
      vertices: positions.map(tidy),
      bones: part.bones.map(({ bone, bind }) => ({ bone, bind })),
      weights: part.weights,
    }
  // A sprite's corners move in to what the atlas kept.
  const [, bottomRight, , topLeft] = pointsOf(positions)
  const corners = pixels.map((pixel) => ({
    x: lerp(topLeft, bottomRight, (pixel.x - region.image[0]) / region.image[2]).x,
    y: lerp(topLeft, bottomRight, (pixel.y - region.image[1]) / region.image[3]).y,
  }))
  return { ...drawn, vertices: pairsFor(corners).map(tidy), bones: [], weights: [] }
}

function withoutDefaults<T extends object>(record: T, defaults: object): T {
  const isUsual = ([field, value]: [string, unknown]): boolean =>
    EDITOR_FIELDS.some((own) => own === field) || JSON.stringify(value) === JSON.stringify(Reflect.get(defaults, field))
  return Object.fromEntries(Object.entries(record).filter((entry) => !isUsual(entry))) as T
}

export function* writeSinew(input: ExportInput): Generator<ExportEvent> {
  const project = selectionOf(input.project, input.settings, 'switch')
  const { filter, bones, slots, skins, constraints, animations } = project
  const atlas = yield* packArt(project, input)
  const file: RigFile = {
    format: RIG_FORMAT,
    version: RIG_VERSION,
    filter,
    pages: atlas.pages.map(({ name }) => name),
    bones,
    slots,
    parts: project.parts.map((part) => partOf(project, atlas, part)),
    skins,
    constraints,
    animations,
  }
  yield textFile(`${fileStem(input.name)}.json`, `${JSON.stringify(mapRecords(file, withoutDefaults))}\n`)
  yield* pageFiles(atlas)
  const report = new Report()
  noteStartSkins(report, 'Sinew’s runtime', input.settings)
  yield { type: 'report', entries: report.entries }
}
