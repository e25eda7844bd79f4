/** Keying, copying and pasting poses and keys, and overlap. */
import { stagger } from '../../../shared/edit/animations'
import { spanOf } from '../../../shared/edit/keys/key-set'
import type { Mirroring } from '../../../shared/edit/keys/mirror'
import { keyPose, resetPose } from '../../../shared/edit/keys/poses'
import { closeLoop, duplicateKeys } from '../../../shared/edit/keys/retime'
import { switchIk } from '../../../shared/edit/keys/switch-ik'
import { dropUnkeyed } from '../../../shared/edit/pose'
import { chainsOf, turnedBy } from '../../../shared/model/constraints/ik'
import { find } from '../../../shared/model/query'
import { sameTime } from '../../../shared/model/time'
import type { Id } from '../../../shared/model/types'
import { Posed, unkeyedAt } from '../../../shared/pose/posed'
import { counted } from '../../../shared/text'
import { copyMotion, pasteMotion } from '../../editor/animation/motion-clipboard'
import type { Needs } from '../../editor/context'
import { icons } from '../../ui/icons'
import { onAnimation, type AnimationCommand } from './command'
import { preferenceToggle } from './view'

type Context = Needs<'project' | 'moment' | 'edits' | 'selection' | 'playback'>

/** At the playhead; if that is on the first of them, just after the last. It leaves the clipboard as it is. */
export function duplicateAtPlayhead(editor: Context): void {
  const {
    playback: { animation },
  } = editor
  const { keys } = editor.selection
  const moment = editor.playback.holdStill()
  if (!animation || !moment) return
  const [first, last] = spanOf(keys)
  editor.edits.apply('Duplicate keys', (project) => {
    const time = sameTime(moment.time, first) ? last + 1 / animation.fps : moment.time
    return duplicateKeys(project, animation.id, keys, (time - first) * animation.fps)
  })
}

/** The IK that is selected, or that turns or is led by a selected bone. */
function chosenChains({ project, selection }: Context): Id[] {
  return chainsOf(project)
    .filter((ik) => [ik.id, ik.target, ...turnedBy(ik)].some((id) => selection.has(id)))
    .map(({ id }) => id)
}

function mirrorCommand<Name extends string>(
  id: Name,
  label: string,
  key: string,
  mirroring: Mirroring,
): AnimationCommand<Name> {
  return {
    id,
    label,
    keys: [key],
    enabled: ({ clipboard }) => clipboard.motion !== null,
    run: (editor) => pasteMotion(editor, mirroring),
  }
}

function staggerBy(editor: Context, animation: Id, bones: readonly Id[], frames: number): void {
  const tracksOf = (): number => editor.playback.animation?.tracks.length ?? 0
  const before = tracksOf()
  editor.edits.apply(
    'Stagger',
    (project) => stagger(project, animation, bones, frames),
    `stagger ${animation} ${bones}`,
  )
  const again = (label: string, step: number): { label: string; run(): void } => ({
    label,
    run: () => staggerBy(editor, animation, bones, frames + step),
  })
  editor.edits.announce({
    message: `Each bone follows the one above it by ${counted(frames, 'frame')}.${tracksOf() > before ? ' Those without keys got its rotation keys.' : ''}`,
    actions: [...(frames > 0 ? [again('Less', -1)] : []), again('More', 1)],
  })
}

const canStagger = (editor: Context): boolean => {
  const bones = editor.selection.bones
  return bones.length > 1 || editor.project.bones.some(({ parent }) => parent === bones[0])
}

function goToUnkeyed(editor: Context): void {
  const { unkeyed, animations } = editor.project
  const animation = find(animations, unkeyed?.animation)
  if (!unkeyed || !animation) return
  editor.playback.chooseAnimation(animation.id)
  editor.playback.seek(unkeyed.time * animation.fps)
}

const isUnkeyedHere = ({ project, playback, moment }: Context): boolean =>
  !!project.unkeyed && !playback.playing && unkeyedAt(project, moment).length > 0

export const POSE_COMMANDS = onAnimation([
  { ...preferenceToggle('autoKey', 'Auto-Key'), icon: icons.record, keys: ['Shift+K'] },
  {
    id: 'keyPose',
    label: 'Key the Pose',
    labelNow: (editor) =>
      isUnkeyedHere(editor)
        ? 'Key What Was Changed'
        : editor.selection.ids.length > 0
          ? 'Key the Selection'
          : 'Key All That Has Keys',
    icon: icons.key,
    keys: ['K'],
    run(editor) {
      editor.playback.holdStill()
      editor.edits.apply('Key', () => keyPose(editor.posed, editor.selection.ids))
    },
  },
  {
    id: 'showUnkeyed',
    label: 'Go to the Unkeyed Pose',
    enabled: ({ project }) => project.unkeyed !== undefined,
    run: goToUnkeyed,
  },
  {
    id: 'dropUnkeyed',
    label: 'Discard the Unkeyed Pose',
    keys: ['Alt+K'],
    enabled: ({ project }) => project.unkeyed !== undefined,
    run: (editor) => editor.edits.apply('Discard pose', dropUnkeyed),
  },
  {
    id: 'copyPose',
    label: 'Copy Pose',
    keys: ['Mod+Shift+C'],
    run: (editor) => copyMotion(editor, true),
  },
  {
    ...mirrorCommand('pasteSwapped', 'Paste Mirrored: Swap Limbs', 'Mod+Shift+V', 'swap'),
    icon: icons.swap,
    also: 'walk side view',
  },
  {
    ...mirrorCommand('pasteFlipped', 'Paste Mirrored: Swap and Flip', 'Mod+Alt+V', 'flip'),
    icon: icons.mirror,
    also: 'front view',
  },
  {
    id: 'resetPose',
    label: 'Reset to Rest',
    icon: icons.reset,
    keys: ['Alt+R'],
    run(editor) {
      editor.playback.holdStill()
      editor.edits.apply('Reset to rest', () => resetPose(editor.posed, editor.selection.ids))
    },
  },
  {
    id: 'switchIk',
    label: 'Switch Between IK and FK Here',
    also: 'match snap',
    keys: ['Shift+I'],
    enabled: (editor) => chosenChains(editor).length > 0,
    run(editor) {
      const moment = editor.playback.holdStill()
      editor.edits.apply('Switch IK', (start) =>
        chosenChains(editor).reduce((project, id) => switchIk(new Posed(project, moment), id), start),
      )
    },
  },
  {
    id: 'closeLoop',
    label: 'Close the Loop: End as It Starts',
    icon: icons.closeLoop,
    keys: ['C'],
    enabled: ({ playback }) => (playback.animation?.tracks.length ?? 0) > 0,
    run: (editor, { id }) => editor.edits.apply('Close the loop', (project) => closeLoop(project, id)),
  },
  {
    id: 'stagger',
    label: 'Stagger Down the Chain',
    also: 'overlap offset delay follow-through',
    icon: icons.stagger,
    keys: ['S'],
    enabled: canStagger,
    run: (editor, { id }) => staggerBy(editor, id, editor.selection.bones, 2),
  },
])
