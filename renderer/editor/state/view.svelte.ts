import { movedBy } from '../../../shared/model/constraints'
import { find, findThing, lineage, startingSkin, subtreesOf } from '../../../shared/model/query'
import type { Id, Project } from '../../../shared/model/types'
import type { ProjectView } from '../../../shared/preferences'
import { targetBonesOf } from '../../kinds/constraints'
import type { Document } from './document.svelte'

export type Flag = 'hidden' | 'locked' | 'collapsed' | 'declined'

const NOTHING: ReadonlySet<Id> = new Set()

/** These things, and the bones and slots under them. */
function withAllUnder({ bones, slots }: Project, ids: readonly Id[]): ReadonlySet<Id> {
  if (ids.length === 0) return NOTHING
  const within = subtreesOf(bones, ids)
  return new Set([...ids, ...within, ...slots.filter(({ bone }) => within.has(bone)).map(({ id }) => id)])
}

/** What is hidden, locked, isolated, folded and worn. It changes no export but by its skins, and is no undo step. */
export class View {
  private stored: ProjectView
  /** What was left out when things were isolated. Whatever is made meanwhile is in. */
  faded = $state.raw(NOTHING)

  readonly hidden: ReadonlySet<Id> = $derived.by(() => withAllUnder(this.document.project, this.stored.hidden))
  readonly locked: ReadonlySet<Id> = $derived.by(() => this.lockedIn(this.document.project))
  readonly collapsed: ReadonlySet<Id> = $derived.by(() => new Set(this.stored.collapsed))

  constructor(
    stored: ProjectView,
    private readonly document: Document,
    private readonly save: (view: ProjectView) => void,
  ) {
    this.stored = $state.raw(stored)
  }

  /** In the order of the list of skins. */
  get skins(): readonly Id[] {
    return this.skinsIn(this.document.project)
  }

  private skinsIn(project: Project): Id[] {
    const chosen = this.stored.skins
    if (chosen) return project.skins.filter(({ id }) => chosen.includes(id)).map(({ id }) => id)
    const first = startingSkin(project)
    return first ? [first.id] : []
  }

  lockedIn(project: Project): ReadonlySet<Id> {
    return withAllUnder(project, this.stored.locked)
  }

  wear(skins: readonly Id[]): void {
    this.change({ skins })
  }

  openAnimation(animation: Id): void {
    if (animation !== this.stored.animation) this.change({ animation })
  }

  /** Whether the thing itself has the flag, and not only a bone above it. */
  has(flag: Flag, id: Id): boolean {
    return this.stored[flag].includes(id)
  }

  set(flag: Flag, ids: readonly Id[], on: boolean): void {
    const changed = new Set(ids)
    const others = this.stored[flag].filter((id) => !changed.has(id))
    this.change({ [flag]: on ? [...others, ...ids] : others })
  }

  /** Takes a flag off things and off the bones above them, so that it no longer holds for them. */
  lift(flag: Flag, ids: readonly Id[]): void {
    const { project } = this.document
    const above = ids.flatMap((id) => lineage(project, find(project.slots, id)?.bone ?? id)).map(({ id }) => id)
    this.set(flag, [...ids, ...above], false)
  }

  clear(flag: Flag): void {
    this.change({ [flag]: [] })
  }

  /** After an edit. Ids are made from names, so a new thing may reuse a deleted one’s id: this clears its old flags. */
  followEdit(before: Project, after: Project): void {
    const isNew = (id: Id): boolean => !findThing(before, id) && findThing(after, id) !== undefined
    for (const flag of ['hidden', 'locked', 'collapsed'] as const) {
      const reused = this.stored[flag].filter(isNew)
      if (reused.length > 0) this.set(flag, reused, false)
    }
    if ([...this.faded].some(isNew)) this.faded = new Set([...this.faded].filter((id) => !isNew(id)))
    this.keepShowing(before, after)
  }

  /** Art that an edit moved into a skin stays on stage, as that skin is put on. */
  private keepShowing(before: Project, after: Project): void {
    if (before.parts === after.parts) return
    const needed = after.parts.flatMap(({ id, slot, skin }) =>
      skin !== null && find(before.parts, id)?.skin === null && find(before.slots, slot)?.part === id ? skin : [],
    )
    if (needed.length > 0) this.wear([...new Set([...this.skinsIn(before), ...needed])])
  }

  /** Whether a thing can be picked on the stage. */
  isWithinReach(id: Id): boolean {
    return !this.hidden.has(id) && !this.locked.has(id) && !this.faded.has(id)
  }

  /** Fades all but these things, what is under them and their IK targets. With none, ends the isolation. */
  isolate(ids: readonly Id[]): void {
    const { project } = this.document
    const tops = ids.flatMap((id) => {
      const constraint = find(project.constraints, id)
      return constraint ? movedBy(constraint).slice(0, 1) : id
    })
    const limbs = withAllUnder(project, tops)
    const targets = project.constraints.filter((constraint) => limbs.has(movedBy(constraint)[0])).flatMap(targetBonesOf)
    const outside = [...project.bones, ...project.slots].filter(({ id }) => !limbs.has(id) && !targets.includes(id))
    this.faded = ids.length > 0 ? new Set(outside.map(({ id }) => id)) : NOTHING
  }

  private change(changes: Partial<ProjectView>): void {
    this.stored = { ...this.stored, ...changes }
    this.save(this.stored)
  }
}
