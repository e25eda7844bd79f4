/** The questions about a project that wait for the artist. None of it is work, so a file that fails is no error. */
import { join } from 'node:path'
import { z } from 'zod'
import { NO_CHOICES, type ChoiceList } from '../../shared/art/choices'
import { imageSchema } from '../../shared/model/schema'
import { decodeText, parseJson } from '../../shared/text'
import { findPrivateFolder, readPrivateFile } from './private-folder'
import { writeRemembered } from './view'

const FILE = 'choices.json'

const before = z.array(imageSchema).min(1)
const entry = z.object({
  kind: z.enum(['left out', 'approximate', 'baked', 'changed']),
  message: z.string(),
  things: z.array(z.string()),
})

export const choicesSchema: z.ZodType<ChoiceList> = z.object({
  open: z.array(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('resize'), keep: z.enum(['place', 'size', 'centre']), message: z.string(), before }),
      z.object({ kind: z.literal('guess'), before }),
      z.object({ kind: z.literal('names'), before }),
      z.object({ kind: z.literal('import'), source: z.string(), entries: z.array(entry) }),
    ]),
  ),
  answered: z.array(z.string()),
})

export async function readChoices(folder: string): Promise<ChoiceList> {
  const home = await findPrivateFolder(folder)
  const file = home === null ? null : await readPrivateFile(join(home, FILE))
  try {
    return file ? choicesSchema.parse(parseJson(decodeText(file.bytes))) : NO_CHOICES
  } catch {
    return NO_CHOICES
  }
}

export const writeChoices = (folder: string, choices: ChoiceList): Promise<void> =>
  writeRemembered(folder, FILE, choices)
