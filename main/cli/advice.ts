/** What is unlikely to be meant in the flags of an export. */
import type { Format } from '../../shared/formats/format'
import { startingSkin } from '../../shared/model/query'
import type { Project } from '../../shared/model/types'
import type { ExportFlags } from './options'

const isRig = ({ kind }: Format): boolean => kind === 'rig'
const hasPages = (format: Format): boolean => isRig(format) || format.id === 'sheet'

/** The flags that only some formats take. */
const USES: [flag: string, isGiven: (flags: ExportFlags) => unknown, isTaken: (format: Format) => boolean][] = [
  ['--fps', ({ fps }) => fps, ({ id }) => id !== 'sinew'],
  ['--crop', ({ crop }) => crop, (format) => !isRig(format)],
  ['--background', ({ background }) => background, (format) => !isRig(format)],
  ['--art-scale', ({ artScale }) => artScale, isRig],
  ['--layout', ({ layout }) => layout, ({ id }) => id === 'sheet'],
  ['--no-trim', ({ trim }) => trim === false, hasPages],
  ['--padding', ({ padding }) => padding !== undefined, hasPages],
  ['--page-side', ({ pageSide }) => pageSide, hasPages],
  ['--power-of-two', ({ powerOfTwo }) => powerOfTwo, hasPages],
  ['--spine-version', ({ spineVersion }) => spineVersion, ({ id }) => id === 'spine'],
  ['--spine-endings', ({ spineEndings }) => spineEndings, ({ id }) => id === 'spine'],
]

export function adviceOn(flags: ExportFlags, format: Format, project: Project): string[] {
  const idle = USES.filter(([, isGiven, isTaken]) => isGiven(flags) && !isTaken(format))
  const advice = idle.map(([flag]) => `${flag} has no effect on the format ${format.id}.`)
  const needed = flags.skin || flags.startSkin || format.hasSkins ? undefined : startingSkin(project)
  return needed ? [...advice, `Some art shows only in a skin, and none is worn. Try --skin "${needed.name}".`] : advice
}
