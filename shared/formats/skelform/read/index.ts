import { InputError } from '../../../errors'
import { checked, within } from '../../import/checked'
import type { RigReader } from '../../import/reader'
import { ARMATURE, openArchive, type Archive } from '../archive'
import { armatureSchema, editorSchema, type EditorData } from '../schema'
import { readAnimations } from './animations'
import { readBones } from './bones'
import { Context } from './context'
import { readIk } from './ik'
import { checkLinks } from './links'
import { readSlots } from './slots'
import { readSprings } from './springs'
import { readStyles } from './styles'
import { checkVersion, upgraded } from './versions'

/** A rig can do without this file, so a fault in it gives null. */
function editorDataOf(archive: Archive): EditorData | null {
  try {
    return checked(editorSchema, archive.json('editor.json') ?? {})
  } catch (error) {
    if (error instanceof InputError) return null
    throw error
  }
}

export const skelFormReader: RigReader = {
  async read({ bytes }) {
    const archive = openArchive(bytes)
    const json = await within(ARMATURE, () => archive.json(ARMATURE))
    checkVersion(json)
    const data = await within(ARMATURE, () => checked(armatureSchema, upgraded(json)))
    await within(ARMATURE, () => checkLinks(data))
    const editor = editorDataOf(archive)
    const context = new Context(data, editor ?? { bones: [], styles: [] })
    if (!editor) {
      context.builder.note(
        'left out',
        'editor.json could not be read. It has the bones’ colours, and the styles that were on.',
      )
    }
    readBones(context)
    const limbs = readIk(context)
    readSprings(context)
    const drawn = await readSlots(context, await readStyles(context, archive))
    readAnimations(context, drawn, limbs)
    return context.builder.finish()
  },
}
