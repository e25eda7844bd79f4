import { expect, test } from 'vitest'
import { save, settleUnsaved } from '../../renderer/editor/files/saving'
import { patch } from '../../shared/edit/records'
import { leg } from '../shared/edit/rigs'
import { openEditor } from './driver'

test('leaving during a save waits for it, and asks nothing', async () => {
  const { project, arm } = leg()
  const { studio, editor } = await openEditor(project)
  editor.edits.apply('Move', (current) => patch(current, 'bones', arm, { x: 1 }))
  let finish
  editor.bridge.request = async (name) => (name === 'save' ? new Promise((done) => (finish = done)) : undefined)
  const questions = []
  studio.dialogs.ask = async ({ title }) => (questions.push(title), 'other')
  void save(studio, editor)
  const leaving = settleUnsaved(studio, editor)
  finish(null)
  expect([await leaving, questions, editor.document.unsaved]).toEqual([true, [], false])
})
