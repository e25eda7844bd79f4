import { springsOf } from '../../../shared/model/constraints/spring'
import type { PosedValue, Project } from '../../../shared/model/types'
import { Posed, type Moment, type ShownPart } from '../../../shared/pose/posed'
import type { Meshing } from './meshing.svelte'
import { ghostsOf, motionPathsOf, type Ghost, type MotionPath } from './motion'
import type { Mode, Playback } from './playback.svelte'
import type { PreferenceStore } from './preferences.svelte'
import type { Preview } from './preview.svelte'
import type { Selection } from './selection.svelte'
import type { View } from './view.svelte'

/** The opacity of art that is left out of an isolation. */
const FADED = 0.12
/** The opacity of other art while a mesh's vertices or weights are being set up. */
const BESIDE_MESH = 0.3

/** What `StageState` reads. */
interface Sources {
  readonly project: Project
  readonly mode: Mode
  readonly moment: Moment | null
  readonly view: View
  readonly meshing: Meshing
  readonly preview: Preview
  readonly playback: Playback
  readonly preferences: PreferenceStore
  readonly selection: Selection
}

/** What the stage shows: the pose, its art, the onion skins and the motion paths. */
export class StageState {
  showBones = $state(true)
  /** When off, sprung bones follow their keys alone, which is easier to pose. */
  showSprings = $state(true)

  constructor(private readonly editor: Sources) {}

  readonly posed: Posed = $derived.by(() => this.posedAt(this.editor.moment, this.editor.meshing.trial))

  /** Back to front. */
  readonly visibleArt: readonly ShownPart[] = $derived.by(() => {
    const { view, mode, meshing, preview } = this.editor
    const { hidden, faded } = view
    const subject = mode === 'rig' ? meshing.placed?.mesh.slot : undefined
    function fade(shown: ShownPart): ShownPart {
      const [red, green, blue, alpha] = shown.tint
      const factor = faded.has(shown.slot) ? FADED : subject !== undefined && shown.slot !== subject ? BESIDE_MESH : 1
      return factor === 1 ? shown : { ...shown, tint: [red, green, blue, alpha * factor] }
    }
    return (preview.posed ?? this.posed)
      .shownParts()
      .filter(({ slot }) => !hidden.has(slot))
      .map(fade)
  })

  readonly ghosts: readonly Ghost[] = $derived.by(() => ghostsOf(this.editor, (moment) => this.posedAt(moment)))
  readonly motionPaths: readonly MotionPath[] = $derived.by(() => motionPathsOf(this.editor, this.showSprings))

  /** As the stage shows it: in the skins that are worn, and with springs only if they are on. */
  posedAt(moment: Moment | null, trial: readonly PosedValue[] = []): Posed {
    const { project, view } = this.editor
    const muted = this.showSprings ? [] : springsOf(project)
    const stills = muted.map(({ id }): PosedValue => ({ target: id, property: 'mix', value: 0 }))
    return new Posed(project, moment, { skins: view.skins, trial: [...trial, ...stills] })
  }
}
