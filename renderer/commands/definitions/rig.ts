import { addBone, dissolve } from '../../../shared/edit/bones'
import { addFollow } from '../../../shared/edit/constraints/follow'
import { addIk, animationsTurning, setTip } from '../../../shared/edit/constraints/ik'
import { addSpring, springOn } from '../../../shared/edit/constraints/spring'
import { isWeighted } from '../../../shared/edit/mesh/space'
import { patchAll } from '../../../shared/edit/records'
import { InputError } from '../../../shared/errors'
import { movedBy } from '../../../shared/model/constraints'
import { findChain } from '../../../shared/model/constraints/ik'
import { findMesh } from '../../../shared/model/parts/mesh'
import { find, get } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../../editor/context'
import { deleteThings } from '../../editor/rig/deleting'
import { addHitPolygon, addPointMarker } from '../../editor/rig/shapes'
import type { ToolId } from '../../editor/state/tool-info'
import { TOOLS } from '../../tools'
import { icons } from '../../ui/icons'
import { isRigging, onEditor, type EditorCommand } from './command'

type Context = Needs<'project' | 'posed' | 'edits' | 'selection' | 'playback' | 'stage' | 'tools'>

export const BONE_COLOURS = {
  Red: '#ff6b6b',
  Orange: '#ffa94d',
  Yellow: '#ffe066',
  Green: '#8ce05a',
  Cyan: '#5ee0f0',
  Violet: '#b197fc',
  Pink: '#ff8fd0',
}

function giveIk(editor: Context): void {
  const id = editor.edits.apply('Add IK', (project) => addIk(project, editor.selection.ids))?.id
  const ik = findChain(editor.project, id)
  if (!ik) return
  editor.selection.set([ik.target])
  editor.tools.choose('select')
  const { bones } = editor.project
  const ends = bones.filter(({ parent }) => parent === ik.bones.at(-1))
  const hold = (): unknown => editor.edits.apply('Change IK tip', (project) => setTip(project, ik.id, ends[0].id))
  const keyed = animationsTurning(editor.project, ik.bones).length
  const off = keyed > 0 ? ` Its mix is keyed to 0 in the ${counted(keyed, 'animation')} with keys on these bones.` : ''
  editor.edits.announce({
    message: `The green target now leads ${ik.bones.map((bone) => get(bones, bone).name).join(' › ')}.${off}`,
    actions: ends.length === 1 ? [{ label: `Turn ${ends[0].name} with the target`, run: hold }] : undefined,
  })
}

function giveSpring(editor: Context): void {
  const bones = editor.selection.ids.flatMap((id) => {
    const mesh = find(editor.project.slots, id) && findMesh(editor.project, editor.posed.partIn(id))
    return isWeighted(mesh) ? mesh.bones.map(({ bone }) => bone) : (find(editor.project.slots, id)?.bone ?? id)
  })
  const known = bones.map((bone) => springOn(editor.project, bone)?.id)
  if (known.length > 0 && known.every((id) => id !== undefined)) return editor.selection.set([...new Set(known)])
  const id = editor.edits.apply('Add spring', (project) => addSpring(project, bones))?.id
  const spring = find(editor.project.constraints, id)
  if (!spring) return
  editor.selection.set([spring.id])
  function play(): void {
    editor.playback.setMode('animate')
    editor.stage.showSprings = editor.playback.playing = true
  }
  editor.edits.announce({
    message: `${counted(movedBy(spring).length, 'bone')} will now lag and swing in every animation.`,
    actions: editor.project.animations.length > 0 ? [{ label: 'Play', run: play }] : undefined,
  })
}

/** The bone that was selected last leads the others. One alone gets a new bone to lead it. */
function giveFollow(editor: Context): void {
  const bones = editor.selection.bones
  editor.edits.apply('Add follow', (start) => {
    if (bones.length === 0) throw new InputError('Select the bones that are to follow, and last the one to lead them.')
    const { id, name, parent } = get(start.bones, bones[bones.length - 1])
    const target =
      bones.length > 1
        ? { project: start, id }
        : addBone(start, { name: `${name} leader`, parent, joint: editor.posed.joint(id) })
    const ids: Id[] = []
    const project = bones
      .filter((bone) => bone !== target.id)
      .reduce((changed, bone) => {
        const made = addFollow(changed, bone, target.id)
        ids.push(made.id)
        return made.project
      }, target.project)
    return { project, ids }
  })
}

type ColourName = keyof typeof BONE_COLOURS | 'Inherited'

function colourCommand(name: ColourName, colour: string | null): EditorCommand<`colour.${Lowercase<ColourName>}`> {
  return {
    id: `colour.${name.toLowerCase() as Lowercase<ColourName>}`,
    label: name,
    enabled: (editor) => editor.selection.bones.length > 0,
    checked: ({ project, selection }) => find(project.bones, selection.lead)?.colour === colour,
    run: (editor) =>
      editor.edits.apply('Change bone colour', (project) =>
        patchAll(project, 'bones', editor.selection.ids, { colour }),
      ),
  }
}

const COLOUR_COMMANDS = [
  colourCommand('Inherited', null),
  ...Object.entries(BONE_COLOURS).map(([name, colour]) => colourCommand(name as ColourName, colour)),
]

export const RIG_COMMANDS = onEditor([
  ...TOOLS.map(({ id, name, icon, key, also, modes }): EditorCommand<`tool.${ToolId}`> => ({
    also,
    id: `tool.${id}`,
    label: `${name} Tool`,
    icon,
    keys: [key],
    enabled: ({ mode }) => modes.includes(mode),
    checked: ({ tools }) => tools.tool.id === id,
    run: ({ tools }) => tools.choose(id),
  })),
  {
    id: 'addIk',
    label: 'Add IK',
    also: 'inverse kinematics constraint target limit stretch',
    icon: icons.ik,
    keys: ['I'],
    mode: 'rig',
    enabled: isRigging,
    run: giveIk,
  },
  {
    id: 'addSpring',
    label: 'Add Spring',
    also: 'physics hair tail cloth jiggle wind gravity constraint',
    icon: icons.spring,
    keys: ['J'],
    mode: 'rig',
    enabled: isRigging,
    run: giveSpring,
  },
  {
    id: 'addFollow',
    label: 'Add Follow',
    also: 'transform constraint copy position rotation parallax',
    icon: icons.follow,
    keys: ['Shift+J'],
    mode: 'rig',
    enabled: isRigging,
    run: giveFollow,
  },
  {
    id: 'addPolygon',
    label: 'Add Hit Polygon',
    also: 'bounding box hitbox collision',
    icon: icons.polygon,
    enabled: isRigging,
    run: addHitPolygon,
  },
  { id: 'addPoint', label: 'Add Point', icon: icons.point, enabled: isRigging, run: addPointMarker },
  {
    id: 'split',
    label: 'Split Bone…',
    icon: icons.split,
    keys: ['S'],
    mode: 'rig',
    enabled: (editor) => isRigging(editor) && editor.selection.ids.some((id) => find(editor.project.bones, id)?.length),
    run: ({ dialogs }) => (dialogs.current = { kind: 'split' }),
  },
  {
    id: 'dissolve',
    label: 'Delete Bone, Keep Its Art',
    keys: ['Shift+Delete', 'Shift+Backspace'],
    enabled: (editor) => isRigging(editor) && editor.selection.ids.some((id) => find(editor.project.bones, id)?.parent),
    run: (editor) => deleteThings(editor, editor.selection.bones, 'Delete bone', dissolve),
  },
  ...COLOUR_COMMANDS,
])
