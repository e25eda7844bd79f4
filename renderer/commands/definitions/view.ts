import type { Preferences } from '../../../shared/preferences'
import { fitAll, fitSelection } from '../../editor/camera/framing'
import type { EditorContext, Needs } from '../../editor/context'
import { icons } from '../../ui/icons'
import { isAnimating, isRigging, onEditor, type EditorCommand } from './command'

type Context = Needs<'selection' | 'view'>

type Switch = { [Name in keyof Preferences]: Preferences[Name] extends boolean ? Name : never }[keyof Preferences]

export function preferenceToggle<Name extends Switch>(
  id: Name,
  label: string,
): Omit<EditorCommand<Name>, 'run'> & { run(editor: EditorContext): void } {
  return {
    id,
    label,
    checked: ({ preferences }) => preferences.values[id],
    run: ({ preferences }) => preferences.set({ [id]: !preferences.values[id] }),
  }
}

function flagCommand(
  flag: 'hidden' | 'locked',
  [on, off]: readonly string[],
  key: string,
): EditorCommand<'hidden' | 'locked'> {
  const holds = (editor: Context): boolean => editor.selection.pieces.every((id) => editor.view[flag].has(id))
  return {
    id: flag,
    label: `${on} or ${off}`,
    labelNow: (editor) => (editor.selection.ids.length > 0 && holds(editor) ? off : on),
    keys: [key],
    enabled: (editor) => editor.selection.pieces.length > 0,
    run(editor) {
      if (holds(editor)) editor.view.lift(flag, editor.selection.pieces)
      else editor.view.set(flag, editor.selection.pieces, true)
    },
  }
}

const isIsolating = ({ view }: Context): boolean => view.faded.size > 0

export const VIEW_COMMANDS = onEditor([
  { id: 'mode.rig', label: 'Rig', keys: ['1'], checked: isRigging, run: (editor) => editor.playback.setMode('rig') },
  {
    id: 'mode.animate',
    label: 'Animate',
    keys: ['2'],
    checked: isAnimating,
    run: (editor) => editor.playback.setMode('animate'),
  },
  { id: 'fit', label: 'Fit in View', icon: icons.fit, keys: ['F'], run: fitAll },
  {
    id: 'fitSelection',
    label: 'Zoom to Selection',
    keys: ['Z'],
    enabled: ({ selection }) => selection.ids.length > 0,
    run: fitSelection,
  },
  { id: 'actualSize', label: 'Actual Size', keys: ['Mod+0'], run: ({ camera }) => camera.zoomTo(1) },
  {
    id: 'zoomIn',
    label: 'Zoom In',
    keys: ['Mod+=', '='],
    repeats: true,
    run: ({ camera }) => camera.zoomTo(camera.zoom * Math.SQRT2),
  },
  {
    id: 'zoomOut',
    label: 'Zoom Out',
    keys: ['Mod+-', '-'],
    repeats: true,
    run: ({ camera }) => camera.zoomTo(camera.zoom / Math.SQRT2),
  },
  {
    id: 'showBones',
    label: 'Show Bones',
    icon: icons.bone,
    keys: ['Shift+B'],
    checked: (editor) => editor.stage.showBones,
    run: (editor) => (editor.stage.showBones = !editor.stage.showBones),
  },
  {
    id: 'showSprings',
    label: 'Show Springs’ Motion',
    also: 'physics simulate',
    icon: icons.spring,
    checked: (editor) => editor.stage.showSprings,
    run: (editor) => (editor.stage.showSprings = !editor.stage.showSprings),
  },
  preferenceToggle('showShapes', 'Show Hit Polygons and Points'),
  { ...preferenceToggle('showGrid', 'Show Grid'), icon: icons.grid, keys: ['G'] },
  {
    ...preferenceToggle('pixelPreview', 'Show Pixel Art as It Exports'),
    icon: icons.pixels,
    enabled: ({ project }) => project.filter === 'crisp',
  },
  preferenceToggle('checkers', 'Checkered Background'),
  {
    id: 'flipView',
    label: 'Flip Preview',
    icon: icons.mirror,
    keys: ['Shift+F'],
    checked: ({ camera }) => camera.flipped,
    run: ({ camera }) => (camera.flipped = !camera.flipped),
  },
  flagCommand('hidden', ['Hide', 'Show'], 'Mod+Shift+H'),
  flagCommand('locked', ['Lock', 'Unlock'], 'Mod+Shift+L'),
  {
    id: 'isolate',
    label: 'Isolate',
    icon: icons.isolate,
    keys: ['/'],
    enabled: (editor) => isIsolating(editor) || editor.selection.ids.length > 0,
    checked: isIsolating,
    run: (editor) => editor.view.isolate(isIsolating(editor) ? [] : editor.selection.ids),
  },
  {
    id: 'showAll',
    label: 'Show All',
    keys: ['Alt+H'],
    enabled: ({ view }) => view.hidden.size > 0,
    run: ({ view }) => view.clear('hidden'),
  },
  {
    id: 'unlockAll',
    label: 'Unlock All',
    keys: ['Alt+L'],
    enabled: ({ view }) => view.locked.size > 0,
    run: ({ view }) => view.clear('locked'),
  },
  { id: 'history', label: 'Undo History', run: (editor) => editor.panels.showTab('History') },
])
