/** The rigs that every export is tried on, and how they are exported. A subject is `{ name, project, bitmaps, skins }`. */
import { resolve } from 'node:path'
import { ArtLibrary } from '../../main/art/library'
import { loadBitmaps, loadProject } from '../../main/project/load'
import { DEFAULT_SETTINGS } from '../../shared/formats/format'
import { formatById } from '../../shared/formats/registry'
import { corpus, hasCorpus } from '../support/corpus'
import { readRig } from '../support/rig-files'
import { everyFeature, withOddNames } from './every-feature'

async function sample() {
  const library = new ArtLibrary(resolve('assets/sample'))
  const { project } = await loadProject(library)
  return { name: 'sample', project, bitmaps: await loadBitmaps(library, project), skins: [project.skins[0].name] }
}

async function imported(name, file, skins = []) {
  const { project, art } = await readRig(corpus('spine', name, file))
  return { name, project, bitmaps: new Map(project.images.map(({ id, path }) => [id, art.get(path)])), skins }
}

/** Loaders by name. `skins` are those that a test should wear. */
export const SUBJECTS = {
  'every feature': async () => everyFeature,
  'odd names': async () => withOddNames(everyFeature),
  sample,
  ...(hasCorpus && {
    raptor: () => imported('raptor', 'raptor-pro.json'),
    goblins: () => imported('goblins', 'goblins-pro.json', ['goblingirl']),
    'spineboy-pro': () => imported('spineboy-pro', 'spineboy-pro.json'),
  }),
}

/** Gives the files by name, the report, and a way to read the text of the file whose name has some ending. */
export async function exportOf(format, { name, identity, project, bitmaps }, settings = {}) {
  const write = await formatById(format).load()
  const events = [...write({ name, identity, project, bitmaps, settings: { ...DEFAULT_SETTINGS, ...settings } })]
  const files = new Map(events.filter(({ type }) => type === 'file').map((file) => [file.name, file.bytes]))
  const text = (ending) => new TextDecoder().decode([...files].find(([file]) => file.endsWith(ending))[1])
  const warnings = events.flatMap((event) => event.message ?? [])
  return { files, text, warnings, report: events.flatMap((event) => event.entries ?? []) }
}
