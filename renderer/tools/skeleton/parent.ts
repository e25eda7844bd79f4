import { findThing } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import type { Feedback, Pointer } from '../../editor/input/gesture'
import { setParent } from '../../editor/rig/thing-edits'
import { icons } from '../../ui/icons'
import { boneOf, hitAt } from '../common/picking'
import type { Tool, ToolContext } from '../common/tool'

function parentAt(editor: ToolContext, pointer: Pointer): Id | undefined {
  const hit = hitAt(editor, pointer)
  return hit ? boneOf(editor, hit) : undefined
}

function aim(editor: ToolContext, children: readonly Id[], parent: Id | undefined): Feedback {
  if (parent === undefined || children.length === 0 || children.includes(parent)) return { cursor: 'alias' }
  const what = children.length === 1 ? findThing(editor.project, children[0])?.name : 'the selection'
  return { cursor: 'alias', highlight: parent, hint: `Put ${what} under ${findThing(editor.project, parent)?.name}.` }
}

function putUnder(editor: ToolContext, children: readonly Id[], parent: Id | undefined): void {
  if (parent !== undefined && !children.includes(parent)) setParent(editor, children, parent)
}

export const parentTool: Tool = {
  id: 'parent',
  name: 'Parent',
  icon: icons.parent,
  key: 'P',
  also: 'reparent attach link',
  modes: ['rig'],
  hint: ({ selection }) =>
    selection.ids.length > 0
      ? 'Click the bone that the selection should follow, or drag from any child to its parent.'
      : 'Drag from art or a bone to the bone that it should follow.',
  hover: (editor, pointer) => ({
    highlight: hitAt(editor, pointer)?.id,
    ...aim(editor, editor.selection.ids, parentAt(editor, pointer)),
  }),

  press(editor, start) {
    const child = hitAt(editor, start)?.id
    const children = child === undefined || editor.selection.has(child) ? editor.selection.ids : [child]
    let parent: Id | undefined
    return {
      click() {
        if (editor.selection.ids.length === 0 || child === undefined)
          return editor.selection.set(child === undefined ? [] : [child])
        putUnder(editor, editor.selection.ids, parentAt(editor, start))
        editor.tools.choose('select')
      },
      drag(pointer) {
        if (editor.selection.ids !== children) editor.selection.set(children)
        parent = parentAt(editor, pointer)
        return { ...aim(editor, children, parent), link: [start.world, pointer.world] }
      },
      done: () => putUnder(editor, children, parent),
    }
  },
}
