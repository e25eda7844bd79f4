import { isIk } from '../../../shared/model/constraints/ik'
import type { Project } from '../../../shared/model/types'
import type { Document } from './document.svelte'
import type { Mode } from './playback.svelte'
import type { PreferenceStore } from './preferences.svelte'

export interface Step {
  readonly name: string
  readonly how: string
  readonly isDone: boolean
}

const moves = ({ animations }: Project): boolean =>
  animations.some(({ tracks }) => tracks.some(({ keys }) => keys.length > 1))

/** What `Checklist` reads. */
interface Sources {
  readonly project: Project
  readonly mode: Mode
  readonly document: Document
  readonly preferences: PreferenceStore
}

/** The steps from loose art to a moving character. Each is ticked when the project shows that it is done. */
export class Checklist {
  hasPlayed = $state(false)
  private isWanted: boolean

  constructor(private readonly editor: Sources) {
    this.isWanted = $state(!moves(editor.project))
  }

  get isShown(): boolean {
    return this.isWanted && this.editor.preferences.values.checklist
  }

  set isShown(checklist: boolean) {
    this.isWanted = true
    this.editor.preferences.set({ checklist })
  }

  get steps(): Step[] {
    const project = this.editor.document.committed
    const { slots, bones, constraints } = project
    return [
      { name: 'Place art', how: 'Drag it from the Art panel onto the stage.', isDone: slots.length > 0 },
      {
        name: 'Draw bones',
        how: 'With the Bone tool, drag along each piece, from its joint outwards.',
        isDone: bones.some(({ length }) => length > 0),
      },
      {
        name: 'Add IK, if you like',
        how: 'Select a shin or a forearm, and click Add IK. Or go on to Animate.',
        isDone: constraints.some(isIk),
      },
      {
        name: 'Pose it',
        how: 'In Animate, click a later frame on the ruler, and drag a limb. That sets a key.',
        isDone: moves(project),
      },
      { name: 'Play it', how: 'In Animate, press Space.', isDone: this.hasPlayed && moves(project) },
    ]
  }

  /** The step after the furthest that is done. Undefined at the end. */
  get next(): Step | undefined {
    const { steps } = this
    const furthest = steps[0].isDone ? steps.findLastIndex(({ isDone }) => isDone) : -1
    return steps.at(furthest === 1 && this.editor.mode === 'animate' ? 3 : furthest + 1)
  }
}
