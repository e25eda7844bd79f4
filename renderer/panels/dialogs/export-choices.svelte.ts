import { InputError } from '../../../shared/errors'
import { DEFAULT_SETTINGS, type ExportSettings } from '../../../shared/formats/format'
import { planFrames } from '../../../shared/formats/frames'
import { FORMATS } from '../../../shared/formats/registry'
import { get } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Editor } from '../../editor/editor.svelte'

const remembered = new WeakMap<Editor, ExportChoices>()

/** What the export dialog is set to. It lasts as long as the project is open. */
export class ExportChoices {
  format = $state(FORMATS[0].id)
  scale = $state(1)
  /** Null for each animation's own. */
  fps = $state<number | null>(null)
  /** Null for transparent. */
  background = $state<string | null>(null)
  /** Those left out, so that a new animation is in. */
  skipped = $state.raw<ReadonlySet<Id>>(new Set())

  static of(editor: Editor): ExportChoices {
    const choices = remembered.get(editor) ?? new ExportChoices(editor)
    remembered.set(editor, choices)
    return choices
  }

  private constructor(private readonly editor: Editor) {}

  get settings(): ExportSettings {
    const { project, view } = this.editor
    const animations = project.animations.filter(({ id }) => !this.skipped.has(id)).map(({ name }) => name)
    const { scale, fps, background } = this
    return {
      ...DEFAULT_SETTINGS,
      animations,
      skins: view.skins.map((id) => get(project.skins, id).name),
      scale,
      fps,
      background,
      rest: animations.length === 0,
      crop: null,
    }
  }

  /** What the export would hold, or why it cannot be made. */
  get outlook(): { possible: boolean; text: string } {
    const { project, problems } = this.editor
    const blocker = problems.find(({ severity }) => severity === 'error')
    if (blocker) return { possible: false, text: `${blocker.subject}: ${blocker.message}. Relink it first.` }
    try {
      const { frames, canvas } = planFrames(project, this.settings)
      const what = this.settings.rest ? 'The rest pose' : counted(frames.length, 'frame')
      return { possible: true, text: `${what}, ${canvas.width}×${canvas.height} px` }
    } catch (error) {
      if (error instanceof InputError) return { possible: false, text: error.message }
      throw error
    }
  }
}
