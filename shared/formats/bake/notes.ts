/** What the report of a baked export says. */
import { find, get } from '../../model/query'
import type { Constraint, Project } from '../../model/types'
import type { Report } from '../../report'
import type { ExportEvent, ExportInput } from '../format'
import { noteStartSkins, wornSkins } from '../selection'
import type { Baked } from './baked'
import { BOUNDS, worseGap, type Measurement, type PlacedGap } from './measure'
import type { Target } from './target'

function whyBaked(constraint: Constraint, { name: engine, ik, follows }: Target): string {
  function becameKeys(what: string, isNative: boolean): string {
    const why = isNative ? `${engine} would solve them differently` : `${engine} has nothing that works as they do`
    return `${what} became keys, as ${why}. Their targets no longer lead them in the game.`
  }
  switch (constraint.type) {
    case 'ik':
      return becameKeys('These IK chains', !!ik && constraint.bones.length <= 2)
    case 'follow':
      return becameKeys('These follows', follows)
    case 'spring':
      return 'Springs became keys. They swing as here, but do not answer to motion in the game.'
  }
}

export function noteBaked(report: Report, project: Project, kept: Baked['constraints'], target: Target): void {
  for (const constraint of project.constraints)
    if (!find(kept, constraint.id)) report.note('baked', whyBaked(constraint, target), constraint.name)
  for (const { bone } of project.animations.flatMap(({ delays }) => delays))
    report.note('baked', 'The time offsets of these bones went into their keys.', get(project.bones, bone).name)
}

export function noteSkins(report: Report, { project, settings }: ExportInput, { name: engine, skins }: Target): void {
  if (skins === 'switch') noteStartSkins(report, engine, settings)
  if (skins !== 'none') return
  const worn = wornSkins(project, settings)
  for (const { name } of project.skins.filter(({ id }) => !worn.includes(id)))
    report.note('left out', `${engine} has no skins. Export once for each outfit, wearing it.`, name)
}

/** Rounded up, so that a gap past a bound never reads as the bound. */
const pixelsText = ({ pixels }: PlacedGap): string => `${(Math.ceil(pixels * 100 - 1e-6) / 100 + 0).toFixed(2)} px`

function placeText({ thing, animation, time }: PlacedGap): string {
  return `“${thing}” ${animation === null ? 'at rest' : `in “${animation}” at ${time.toFixed(3)} s`}`
}

/** Puts the worst gaps in the report, and warns of those that are past their bounds. */
export function* noteGaps(
  report: Report,
  measurements: readonly Measurement[],
  target: Target,
): Generator<ExportEvent> {
  const worst = (where: keyof typeof BOUNDS): PlacedGap => measurements.map((own) => own[where]).reduce(worseGap)
  const [onFrames, between] = [worst('onFrames'), worst('between')]
  const others = target.showsFramesOnly ? '' : `, and ${pixelsText(between)} between them`
  report.note('measured', `The worst gap from Sinew’s own pose is ${pixelsText(onFrames)} on frames${others}.`)
  const offText = (gap: PlacedGap, where: string): string =>
    `In ${target.name} the rig is up to ${pixelsText(gap)} off ${where}: ${placeText(gap)}.`
  if (onFrames.pixels > BOUNDS.onFrames) yield { type: 'warning', message: offText(onFrames, 'on frames') }
  if (between.pixels > BOUNDS.between) {
    const why = target.wholeFrames ? ' Its keys lie on whole frames, so a higher frame rate comes closer.' : ''
    yield { type: 'warning', message: offText(between, 'between frames') + why }
  }
}
