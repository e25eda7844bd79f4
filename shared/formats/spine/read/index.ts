import { reverseTurns } from '../../../edit/keys/remap'
import { InputError } from '../../../errors'
import { checkCount, checkCounts } from '../../../model/counts'
import { LIMITS } from '../../../model/limits'
import { decodeText, parseJson } from '../../../text'
import { RigBuilder } from '../../import/builder'
import { checked } from '../../import/checked'
import type { RigReader } from '../../import/reader'
import { readAnimations } from './animations'
import { findArt } from './art'
import { readConstraints } from './constraints'
import type { Context } from './context'
import { attachmentsOf, pathsOf } from './images'
import { spineSchema } from './schema'
import { readBones, readSlots } from './skeleton'
import { attachedByName, readSkins } from './skins'

const VERSIONS = ['3.8', '4.0', '4.1', '4.2']

/** It is read before the rest, which other versions lay out otherwise. */
function versionOf(json: unknown): string {
  const given = (json as { skeleton?: { spine?: unknown } } | null)?.skeleton?.spine
  const version = typeof given === 'string' ? /^\d+\.\d+/.exec(given)?.[0] : undefined
  if (version !== undefined && VERSIONS.includes(version)) return version
  const source = version === undefined ? 'it does not say which Spine wrote it' : `it is from Spine ${version}`
  throw new InputError(`${source}, and Sinew reads 3.8 to 4.2. In Spine, export it as JSON, version 4.2`)
}

export const spineReader: RigReader = {
  async read(file) {
    const json = parseJson(decodeText(file.bytes))
    const isOld = versionOf(json) === '3.8'
    checkCounts(json)
    const data = checked(spineSchema, json)
    const attachments = attachmentsOf(data)
    // A few bytes can ask for thousands of frames.
    const frames = attachments.reduce((sum, { attachment }) => sum + (attachment.sequence?.count ?? 1), 0)
    checkCount('parts', frames, LIMITS.parts)
    const paths = [...new Set(attachments.flatMap(pathsOf))]
    checkCount('images', paths.length, LIMITS.artFiles)
    const builder = new RigBuilder()
    const context: Context = { data, isOld, builder, bones: new Map(), slots: new Map() }
    const reversed = readBones(context)
    readSlots(context)
    const constraints = readConstraints(context)
    const { art, isCrisp } = await findArt(file, data.skeleton.images, paths)
    if (isCrisp) builder.filter = 'crisp'
    const attached = readSkins(context, art)
    const lookUp = attachedByName(attached)
    data.slots.forEach(({ name, attachment }, i) => {
      const shown = lookUp(name, attachment)
      builder.slots[i] = { ...builder.slots[i], part: shown?.frames[shown.setup] ?? null }
    })
    readAnimations(context, constraints, attached)
    return builder.finish(reversed.reduce(reverseTurns, builder.project))
  },
}
