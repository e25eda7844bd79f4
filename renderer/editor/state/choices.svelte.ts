import { choiceId, withChoices, type Choice, type ChoiceList } from '../../../shared/art/choices'

const ANSWERS_KEPT = 200

/** The questions about art that wait in the problems list. */
export class Choices {
  private list: ChoiceList
  /** The keys of layers that have come into a file of the rig, and are not in the rig yet. */
  newLayers = $state.raw<ReadonlySet<string>>(new Set())

  constructor(
    list: ChoiceList,
    private readonly save: (list: ChoiceList) => void,
  ) {
    this.list = $state.raw(list)
  }

  get open(): readonly Choice[] {
    return this.list.open
  }

  /** Returns those that have not been answered before. */
  add(choices: readonly Choice[]): Choice[] {
    if (choices.length > 0) this.change(withChoices(this.list, choices))
    return choices.filter((choice) => this.open.includes(choice))
  }

  answer(choice: Choice): void {
    const id = choiceId(choice)
    const open = this.open.filter((other) => choiceId(other) !== id)
    this.change({ open, answered: [...this.list.answered, id].slice(-ANSWERS_KEPT) })
  }

  /** What was answered is in the project's file after a save, so the same change is a new question from then on. */
  forgetAnswers(): void {
    if (this.list.answered.length > 0) this.change({ ...this.list, answered: [] })
  }

  /** For when another version of the project has been loaded, which has settled them in its own way. */
  dropArtChoices(): void {
    const open = this.open.filter(({ kind }) => kind === 'import')
    if (open.length < this.open.length) this.change({ ...this.list, open })
  }

  private change(list: ChoiceList): void {
    this.list = list
    this.save(list)
  }
}
