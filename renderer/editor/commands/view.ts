import { icons } from '../../ui/icons'
import { fitAll } from '../framing'
import { isAnimating, isRigging, onEditor } from './command'

export const VIEW_COMMANDS = onEditor([
  { id: 'mode.rig', label: 'Rig', keys: ['1'], checked: isRigging, run: (editor) => editor.setMode('rig') },
  {
    id: 'mode.animate',
    label: 'Animate',
    keys: ['2'],
    checked: isAnimating,
    run: (editor) => editor.setMode('animate'),
  },
  { id: 'fit', label: 'Fit in View', icon: icons.fit, keys: ['F'], run: fitAll },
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
    checked: (editor) => editor.showBones,
    run: (editor) => (editor.showBones = !editor.showBones),
  },
])
