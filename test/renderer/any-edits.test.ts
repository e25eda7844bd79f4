import fc from 'fast-check'
import { expect, test } from 'vitest'
import { COMMANDS } from '../../renderer/editor/commands'
import { deleteThings } from '../../renderer/editor/commands/edit'
import { gizmoOf } from '../../renderer/tools/gizmo'
import { reparent, setInheritance } from '../../shared/edit/bones'
import { addIk, setChainLength, setTip } from '../../shared/edit/ik'
import { addLimit, setLimitEnd } from '../../shared/edit/limits'
import { addToSlot } from '../../shared/edit/place-art'
import { setValues, showPart } from '../../shared/edit/pose'
import { patch, reorder } from '../../shared/edit/records'
import { rename } from '../../shared/edit/rename'
import { addSkin, dressSkin, setPartSkin } from '../../shared/edit/skins'
import { splitBone } from '../../shared/edit/split'
import { parseProject } from '../../shared/model/parse'
import { PROPERTIES } from '../../shared/model/properties'
import { serializeProject } from '../../shared/model/serialize'
import { legWithFoot, picture } from '../shared/edit/rigs'
import { openEditor } from './driver'

const SPOTS = [
  [0, 0],
  [20, 100],
  [0, 200],
  [10, 150],
  [10, 50],
  [-5, 30],
  [25, -6],
  [100, 300],
  [150, 300],
  [200, 300],
  [140, 300],
  [150, 340],
  [400, 400],
]
const NUMBERS = [0, 1, -1, 0.5, 2, 3, 90, -200, 400]
const NUMBER_PROPERTIES = Object.keys(PROPERTIES).filter((property) => property !== 'part')

/** Edits that the inspector and the lists make. `pick` takes one from a list, and ends the edit if there is none. */
const EDITS = {
  parent: (project, pick) =>
    reparent(project, [pick([...project.bones, ...project.slots]).id], pick([{ id: null }, ...project.bones]).id),
  inherit: (project, pick) =>
    setInheritance(project, pick(project.bones).id, {
      inheritRotation: pick([true, false]),
      inheritScale: pick(['full', 'aligned', 'none']),
    }),
  value: (project, pick, moment) =>
    setValues(project, moment, pick([...project.bones, ...project.slots, ...project.constraints]).id, {
      [pick(NUMBER_PROPERTIES)]: pick(NUMBERS),
    }),
  ik: (project, pick) => addIk(project, [pick(project.bones).id]),
  chain: (project, pick) => setChainLength(project, pick(project.constraints).id, pick(NUMBERS)),
  arc: (project, pick) => patch(project, 'constraints', pick(project.constraints).id, { solver: 'arc', stretch: 1 }),
  tip(project, pick) {
    const ik = pick(project.constraints)
    return setTip(
      project,
      ik.id,
      pick([{ id: null }, ...project.bones.filter(({ parent }) => parent === ik.bones.at(-1))]).id,
    )
  },
  limit: (project, pick) => addLimit(project, pick(project.bones).id, pick(NUMBERS)),
  limitEnd: (project, pick) => setLimitEnd(project, pick(project.bones), pick(['min', 'max']), pick(NUMBERS) + 1 / 3),
  order: (project, pick) => reorder(project, 'constraints', [pick(project.constraints).id], pick(NUMBERS)),
  split: (project, pick) => splitBone(project, pick(project.bones).id, pick([2, 3])).project,
  name: (project, pick) =>
    rename(project, pick([...project.bones, ...project.parts, ...project.skins]).id, pick(['arm', 'thigh', 'left'])),
  image: (project, pick) => addToSlot(project, pick(project.slots).id, [picture(pick(['arm', 'shin']))]),
  swap(project, pick, moment) {
    const part = pick(project.parts)
    return showPart(project, moment, part.slot, part.id)
  },
  dress(project, pick) {
    const skin = addSkin(project)
    const art = { ...picture(pick(['arm', 'shin'])), name: pick(['thigh', 'foot']) }
    return dressSkin(skin.project, pick(skin.project.skins).id, [art])
  },
  skin: (project, pick) => setPartSkin(project, pick(project.parts).id, pick([{ id: null }, ...project.skins]).id),
}

const NOTHING = Symbol('nothing to pick')
const ASKS_THE_SYSTEM = /^(new|open.*|closeProject|save|.*Art|skinFromFolder|zoom.*|fit.*|actualSize)$/

const held = fc.record({ shift: fc.boolean(), alt: fc.boolean(), mod: fc.boolean() })
const picks = fc.array(fc.nat(999), { minLength: 4, maxLength: 4 })
const action = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      command: fc.constantFrom(...COMMANDS.map(({ id }) => id).filter((id) => !ASKS_THE_SYSTEM.test(id))),
    }),
  },
  fc.record({
    command: fc.constantFrom('mirror', 'duplicate', 'copy', 'paste', 'addIk', 'addPolygon', 'tool.select', 'mode.rig'),
  }),
  {
    weight: 2,
    arbitrary: fc.record({ path: fc.array(fc.constantFrom(...SPOTS), { minLength: 1, maxLength: 3 }), held }),
  },
  { weight: 2, arbitrary: fc.record({ handle: fc.constantFrom(...SPOTS), picks, held }) },
  { weight: 3, arbitrary: fc.record({ edit: fc.constantFrom(...Object.keys(EDITS)), picks }) },
  fc.record({ select: fc.boolean(), picks }),
  fc.record({
    command: fc.constantFrom(
      'mode.animate',
      'keyPose',
      'nextFrame',
      'selectAll',
      'copyPose',
      'tangent.auto',
      'showGraph',
    ),
  }),
  {
    weight: 2,
    arbitrary: fc.record({
      sheet: fc.array(fc.tuple(fc.nat(6), fc.constantFrom(12, 36, 60, 100, 182)), { minLength: 1, maxLength: 2 }),
      held,
    }),
  },
)

function dragOnTimeline({ timeline, mode }, { sheet, held: keys }) {
  const [from, ...rest] = sheet
    .map(([frame, y]) => ({ x: timeline.xOf(frame), y }))
    .map((screen) => ({ screen, world: timeline.toWorld(screen), ...keys }))
  if (mode !== 'animate') return
  timeline.keys.press(from)
  for (const pointer of rest) timeline.keys.move(pointer)
  timeline.keys.release()
}

function perform({ editor, drag, run }, step) {
  const { project } = editor
  const numbers = [...(step.picks ?? [])]
  function pick(list) {
    if (list.length === 0) throw NOTHING
    return list[numbers.pop() % list.length]
  }
  try {
    if (step.command) run(step.command)
    else if (step.path) drag(step.path, step.held)
    else if (step.sheet) dragOnTimeline(editor, step)
    else if (step.edit) editor.edit(step.edit, (current) => EDITS[step.edit](current, pick, editor.holdStill()))
    else if (step.handle) {
      const { x, y } = editor.camera.toWorld(pick(gizmoOf(editor).handles).at)
      drag([[x, y], step.handle], step.held)
    } else if (step.select)
      editor.select([
        ...new Set([1, 2].map(() => pick([...project.bones, ...project.slots, ...project.constraints]).id)),
      ])
    else deleteThings(editor, [pick([...project.parts, ...project.skins, ...project.constraints]).id])
  } catch (error) {
    if (error !== NOTHING) throw error
  }
}

test('any run of drags, commands and edits leaves a valid document, and undoing it all gives the first one back', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 40, maxLength: 80 }), async (actions) => {
      const { project } = legWithFoot()
      const driver = await openEditor(project)
      const { studio, editor, press } = driver
      studio.guard = (work) => work()
      let checked = project
      for (const step of actions) {
        perform(driver, step)
        if (editor.project !== checked) parseProject(serializeProject((checked = editor.project)))
        expect(editor.posed.pose.world.every(Number.isFinite)).toBe(true)
        // All that the window would read of this state.
        expect([
          editor.tools.hint,
          editor.ghosts,
          editor.motionPaths,
          editor.visibleArt,
          editor.timeline.heights,
        ]).not.toContain(undefined)
        editor.playback.advance(0.2)
        editor.preview.advance(0.2)
      }
      const { present, past } = editor.document.history
      while (editor.document.history.past.length > 0) press('Mod+Z')
      // Entering Animate mode brings an empty animation, which is no edit.
      const animations = editor.project.animations.filter(({ tracks }) => tracks.length > 0)
      expect({ ...editor.project, animations }).toEqual(project)
      editor.document.travel(past.length)
      expect(editor.project).toBe(present)
    }),
    { seed: Number(process.env.SEED ?? 4), numRuns: 200 },
  )
}, 120_000)
