import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { setParent } from '../../renderer/editor/rig/thing-edits'
import { reparent } from '../../shared/edit/bones'
import { splitBone } from '../../shared/edit/bones/split'
import { patch, reorder } from '../../shared/edit/records'
import { rename } from '../../shared/edit/rename'
import { parseProject, validateProject } from '../../shared/model/parse'
import { isWithin } from '../../shared/model/query'
import { Posed } from '../../shared/pose/posed'
import { idOf, legWithFoot, verticesOf } from '../shared/edit/rigs'
import { documentOf } from '../support/documents'
import { expectNear } from '../support/numbers'
import { openEditor } from './driver'
import { forEach } from './random-motion'

const whole = (min, max) => fc.noBias(fc.integer({ min, max }))
const limb = fc.record({
  rotation: whole(-170, 170),
  elbow: whole(-100, 100),
  reach: whole(50, 90),
  aim: whole(-180, 180),
  bend: fc.constantFrom(1, -1),
  type: fc.constantFrom('ik', 'ik', 'follow'),
})
const limbs = fc.array(limb, { minLength: 4, maxLength: 4 })

/** Limbs of `upper i` › `lower i` › `hand i`, each with art. A constraint takes each away from its own rest values. */
function creature(specs) {
  const bones = specs.flatMap(({ rotation, elbow, reach, aim }, i) => [
    { id: `upper ${i}`, parent: 'body', x: i * 40, rotation, length: 50 },
    { id: `lower ${i}`, parent: `upper ${i}`, x: 50, rotation: elbow, length: 50 },
    { id: `hand ${i}`, parent: `lower ${i}`, x: 50, length: 20 },
    { id: `goal ${i}`, parent: 'body', x: i * 40 + reach * Math.cos(aim), y: reach * Math.sin(aim), rotation: aim },
  ])
  const drawn = bones.filter(({ length }) => length)
  return documentOf({
    images: [{ id: 'paint', width: 40, height: 10, hash: 'paint' }],
    bones: [{ id: 'root' }, { id: 'body', parent: 'root', y: 100, length: 30 }, ...bones],
    slots: drawn.map(({ id }) => ({ id: `${id} slot`, bone: id, part: `${id} art` })),
    parts: drawn.map(({ id }) => ({ id: `${id} art`, slot: `${id} slot`, image: 'paint', x: 20 })),
    constraints: specs.map(({ type, bend }, i) => ({
      id: `limb ${i}`,
      target: `goal ${i}`,
      ...(type === 'ik'
        ? { bones: [`upper ${i}`, `lower ${i}`], bend }
        : { type, bones: [`upper ${i}`], mixRotation: 0.7 }),
    })),
    animations: [{ id: 'a' }],
  })
}

const worldsOf = (project, ids = project.bones.map(({ id }) => id), moment = null) => {
  const posed = new Posed(project, moment)
  return ids.flatMap((id) => posed.world(id))
}
const orderOf = ({ constraints }) => constraints.map(({ name }) => name)
const notice = ({ toasts }) => toasts.list.at(-1)?.message ?? ''

/** The constraints that come before one that moves their target or a bone above their own. */
function tooEarly(project) {
  return project.constraints.filter(({ bones, target }, i) =>
    project.constraints
      .slice(i + 1)
      .some((later) => later.bones.some((moved) => [target, bones[0]].some((read) => isWithin(project, read, moved)))),
  )
}

describe('constraints', () => {
  const move = fc.tuple(
    fc.constantFrom('goal', 'goal', 'upper'),
    whole(0, 3),
    fc.constantFrom('hand', 'lower', 'goal'),
    whole(0, 3),
  )

  test('follow their dependencies after any reparent, which moves nothing', () =>
    forEach({ limbs, moves: fc.array(move, { minLength: 1, maxLength: 5 }) }, async ({ limbs: specs, moves }) => {
      const project = creature(specs)
      const { editor } = await openEditor(project)
      for (const [child, i, parent, k] of moves) {
        setParent(editor, [`${child} ${i}`], `${parent} ${k}`)
        expect(tooEarly(validateProject(editor.project))).toEqual([])
        expectNear(worldsOf(editor.project), worldsOf(project), 0.01)
        expectNear(verticesOf(editor.project), verticesOf(project), 0.01)
      }
    }))

  test('let a chain go under a squashed bone without moving', () =>
    forEach(
      { limbs, scaleY: fc.constantFrom(0.7, 0.9, 1.4, -1.2) },
      async ({ limbs: [first, second], scaleY }) => {
        const project = patch(creature([{ ...first, type: 'ik' }, second]), 'bones', 'hand 1', { scaleY })
        const { editor } = await openEditor(project)
        setParent(editor, ['upper 0'], 'hand 1')
        expect(editor.document.history.past).toHaveLength(1)
        expectNear(worldsOf(editor.project), worldsOf(project), 0.01)
      },
      40,
    ))

  test('follow them after a change of target or of order too', () =>
    forEach(
      { limbs, steps: fc.array(fc.tuple(fc.boolean(), whole(0, 3), whole(0, 3)), { minLength: 1, maxLength: 6 }) },
      async ({ limbs: specs, steps }) => {
        const { editor } = await openEditor(creature(specs))
        for (const [isTarget, i, k] of steps.filter(([, one, other]) => one !== other)) {
          editor.edits.apply('Change', (project) =>
            isTarget
              ? patch(project, 'constraints', `limb ${i}`, { target: `hand ${k}` })
              : reorder(project, 'constraints', [`limb ${i}`], k),
          )
        }
        expect(tooEarly(editor.project)).toEqual([])
      },
    ))

  test('of the sample let one hand hold the other’s target, and say why they cannot be swapped or go round', async () => {
    const project = parseProject(readFileSync('assets/sample/sinew.json', 'utf8'))
    const { editor } = await openEditor(project)
    const bone = (name) => idOf(project.bones, name)
    setParent(editor, [bone('arm-right-target')], bone('hand-left'))
    const held = editor.project
    expectNear(worldsOf(held), worldsOf(project), 0.01)
    expect(orderOf(held).slice(0, 5)).toEqual(['leg-right', 'leg-left', 'arm-left', 'arm-right', 'scarf'])
    editor.edits.apply('Order', (now) => reorder(now, 'constraints', [idOf(now.constraints, 'arm-right')], 0))
    expect(notice(editor)).toBe('“arm-right” must come after “arm-left”, which moves its target.')
    setParent(editor, [bone('arm-left-target')], bone('hand-right'))
    expect([notice(editor), editor.project]).toEqual([expect.stringContaining('each have to be applied after'), held])
  })

  test('keep the order that a file gave them through other edits, and can be put right by hand', async () => {
    const spec = { rotation: 0, elbow: 20, reach: 70, aim: 1, bend: 1, type: 'ik' }
    const project = patch(creature([spec, spec, spec]), 'bones', 'goal 0', { parent: 'hand 1' })
    const { editor } = await openEditor(project)
    setParent(editor, ['goal 2'], 'root')
    expect([orderOf(editor.project), editor.document.history.past.length]).toEqual([orderOf(project), 1])
    editor.edits.apply('Order', (now) => reorder(now, 'constraints', ['limb 1'], 0))
    expect(orderOf(editor.project)).toEqual(['limb 1', 'limb 0', 'limb 2'])
  })
})

describe('a locked thing', () => {
  const command = (id) => (driver) => driver.run(id)
  const edit =
    (change) =>
    ({ editor }) =>
      editor.edits.apply('Change', (project) => change(project, editor.selection.ids[0]))
  const COMMANDS = ['delete', 'dissolve', 'cut', 'addIk', 'addSpring', 'addFollow', 'flipX', 'nudge.up.10']
  const ACTIONS = {
    ...Object.fromEntries(COMMANDS.map((id) => [id, command(id)])),
    all: ({ run }) => (run('selectAll'), run('delete')),
    split: edit((project, id) =>
      project.bones.some((bone) => bone.id === id) ? splitBone(project, id, 2).project : project,
    ),
    rename: edit((project, id) => rename(project, id, 'other')),
    parent: edit((project, id) => reparent(project, [id], 'root')),
  }
  const THINGS = ['body', 'upper 0', 'lower 0', 'hand 0', 'goal 0', 'lower 0 slot', 'hand 0 slot']

  /** All that a lock holds, but for where things lie from their parents, which may be rewritten to keep them in place. */
  function lockedState(project, locked) {
    return {
      bones: project.bones.filter(({ id }) => locked.has(id)).map(({ name, parent, length }) => [name, parent, length]),
      slots: project.slots.filter(({ id }) => locked.has(id)).map(({ name, bone, part }) => [name, bone, part]),
      parts: project.parts.filter(({ slot }) => locked.has(slot)).map(({ id }) => id),
      constraints: project.constraints.filter(({ bones }) => bones.some((id) => locked.has(id))),
    }
  }

  test('is not deleted or changed by any edit', () =>
    forEach(
      {
        limbs,
        lock: fc.constantFrom(...THINGS.slice(1)),
        chosen: fc.constantFrom(...THINGS),
        action: fc.constantFrom(...Object.keys(ACTIONS)),
      },
      async ({ limbs: specs, lock, chosen, action }) => {
        const project = creature(specs)
        const driver = await openEditor(project)
        const { editor } = driver
        editor.view.set('locked', [lock], true)
        const { locked } = editor.view
        editor.selection.set([chosen])
        ACTIONS[action](driver)
        expect(lockedState(validateProject(editor.project), locked)).toEqual(lockedState(project, locked))
        if (locked.has(chosen))
          expectNear(
            worldsOf(editor.project, lock.endsWith('slot') ? [] : [lock]),
            worldsOf(project, lock.endsWith('slot') ? [] : [lock]),
            0.01,
          )
      },
      200,
    ))

  test('is not moved in the draw order, though others may pass it', () =>
    forEach(
      { id: fc.constantFrom('toBack', 'toFront', 'forward', 'backward'), mode: fc.constantFrom('1', '2'), limbs },
      async ({ id, mode, limbs: specs }) => {
        const { editor, run, press } = await openEditor(creature(specs))
        press(mode)
        editor.view.set('locked', ['upper 1'], true)
        const order = editor.posed.drawOrder()
        editor.selection.set(['lower 1 slot'])
        run(id)
        expect([editor.posed.drawOrder(), notice(editor)]).toEqual([
          order,
          '“lower 1 slot” is locked. Unlock it first.',
        ])
        editor.selection.set(['lower 1 slot', 'upper 2 slot'])
        run('toBack')
        expect(editor.posed.drawOrder()).toEqual(['upper 2 slot', ...order.filter((slot) => slot !== 'upper 2 slot')])
      },
      12,
    ))

  test('stays, with the bones above it, when all else is deleted', async () => {
    const { project, shin, thigh } = legWithFoot()
    const { editor, press } = await openEditor(project)
    editor.view.set('locked', [shin], true)
    editor.selection.set([thigh])
    press('Delete')
    expect([editor.project, notice(editor)]).toEqual([project, '“shin” is locked. Unlock it first.'])
    for (const key of ['Mod+A', 'Delete']) press(key)
    expect([editor.project.bones, editor.project.slots].map((things) => things.map(({ name }) => name))).toEqual([
      ['root', 'thigh', 'shin', 'foot'],
      ['shin', 'foot'],
    ])
    expect(notice(editor)).toContain('What is locked stays')
  })

  test('keeps the IK that holds it in place, when all else is deleted', async () => {
    const project = creature([{ rotation: 0, elbow: 0, reach: 50, aim: 0, bend: 1, type: 'ik' }])
    const { editor, press } = await openEditor(project)
    editor.view.set('locked', ['hand 0'], true)
    for (const key of ['Mod+A', 'Delete']) press(key)
    expect(editor.project.slots.map(({ id }) => id)).toEqual(['hand 0 slot'])
    expectNear(worldsOf(editor.project, ['hand 0']), worldsOf(project, ['hand 0']))
  })

  test('moves with its parent, or is kept in place while that moves', async () => {
    const { project, shin, thigh } = legWithFoot()
    const { editor, press } = await openEditor(project)
    editor.view.set('locked', [shin], true)
    editor.selection.set([thigh])
    for (const key of ['Shift+Right', 'Shift+A', 'Shift+Up', 'Shift+C', 'Shift+Up']) press(key)
    const { x, y } = editor.posed.joint(shin)
    expectNear([x, y, editor.posed.joint(thigh).y, editor.toasts.list.length], [30, 110, 220, 0], 1e-3)
  })

  test('ends a drag that would change it, and says why', async () => {
    const { project, shin, arm } = legWithFoot()
    const { editor } = await openEditor(project)
    editor.view.set('locked', [shin], true)
    editor.selection.set([arm])
    const pointer = (x) => ({ world: { x, y: 0 }, screen: { x, y: 0 } })
    const drag = ({ world }) => ({ project: patch(project, 'bones', shin, { length: world.x }) })
    editor.tools.press(pointer(0), { press: () => ({ drag }) })
    editor.tools.move(pointer(50))
    editor.tools.release()
    expect([editor.project, editor.tools.isDragging, notice(editor)]).toEqual([
      project,
      false,
      expect.stringContaining('is locked'),
    ])
  })
})

test('a flipped limb is the mirror image of itself, whichever way its IK bends', () =>
  forEach(
    {
      limbs,
      top: fc.constantFrom('upper 0', 'body'),
      way: fc.constantFrom('x', 'y'),
      mode: fc.constantFrom('1', '2'),
      isLimited: fc.boolean(),
      isKeyed: fc.boolean(),
    },
    async ({ limbs: [first], top, way, mode, isLimited, isKeyed }) => {
      const free = creature([{ ...first, type: 'ik' }])
      const shown = new Posed(free).value('upper 0', 'rotation')
      const middle = ((shown + 540) % 360) - 180
      const limited = isLimited ? patch(free, 'bones', 'upper 0', { limit: [middle - 15, middle + 5] }) : free
      const key = { time: 0, value: first.bend, curve: 'linear', turn: 'shortest', tangent: 'broken' }
      const tracks = isKeyed ? [{ target: 'limb 0', property: 'bend', keys: [key] }] : []
      fc.pre(!isLimited || mode === '1')
      const project = patch(limited, 'animations', 'a', { tracks })
      const { editor, press, run } = await openEditor(project)
      press(mode)
      editor.selection.set([top])
      const pivot = editor.posed.joint(top)
      run(way === 'x' ? 'flipX' : 'flipY')
      for (const moment of [editor.moment, { animation: 'a', time: 0 }]) {
        const [was, now] = [project, validateProject(editor.project)].map((one) => new Posed(one, moment))
        for (const bone of ['upper 0', 'lower 0', 'hand 0']) {
          const wanted = { ...was.tip(bone), [way]: 2 * pivot[way] - was.tip(bone)[way] }
          expectNear(Object.values(now.tip(bone)), Object.values(wanted), 0.01)
        }
      }
    },
  ))
