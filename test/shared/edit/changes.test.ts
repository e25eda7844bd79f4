import fc from 'fast-check'
import { expect, test } from 'vitest'
import { changeBetween, withChange } from '../../../shared/edit/history/changes'
import { patch } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { everyFeature } from '../../engines/every-feature'
import { forAll } from '../../support/numbers'

const sent = (value) => JSON.parse(JSON.stringify(value))

test('a change makes the new document of the old one, whatever the two are', () => {
  forAll(fc.tuple(fc.jsonValue(), fc.jsonValue()), ([old, now]) => {
    expect(withChange(sent(old), sent(changeBetween(old, now)))).toEqual(sent(now))
  })
})

test('that of an edit holds what was edited, and no more', () => {
  const { project } = everyFeature
  const moved = patch(project, 'bones', 'hip', { x: 7 })
  expect(JSON.stringify(changeBetween(project, moved)).length).toBeLessThan(150)
  const pruned = remove(moved, ['squash'])
  const changes = [changeBetween(project, moved), changeBetween(moved, pruned)].map(sent)
  expect(changes.reduce(withChange, sent(project))).toEqual(sent(pruned))
})
