import fc from 'fast-check'
import { expect, test } from 'vitest'
import { COMMANDS } from '../../renderer/commands'
import { MESH_COMMANDS } from '../../renderer/commands/definitions/meshes'
import { deleteThings } from '../../renderer/editor/rig/deleting'
import { gizmoOf } from '../../renderer/tools/transform/gizmo'
import { addToSlot } from '../../shared/edit/art/place-art'
import { reparent, setInheritance } from '../../shared/edit/bones'
import { splitBone } from '../../shared/edit/bones/split'
import { addFollow, matchFollow } from '../../shared/edit/constraints/follow'
import { addIk, setChainLength, setTip } from '../../shared/edit/constraints/ik'
import { addLimit, setLimitEnd } from '../../shared/edit/constraints/joint-limits'
import { addSpring, setSprung } from '../../shared/edit/constraints/spring'
import { makeBendable } from '../../shared/edit/mesh/bendable'
import { bindBones, unbindBone } from '../../shared/edit/mesh/bind'
import { generateMesh } from '../../shared/edit/mesh/generate'
import { changeWeights, lockWeights } from '../../shared/edit/mesh/weights'
import { setValues, showPart } from '../../shared/edit/pose'
import { patch, reorder } from '../../shared/edit/records'
import { rename } from '../../shared/edit/rename'
import { addSkin, dressSkin, setPartSkin } from '../../shared/edit/skins'
import { followsOf } from '../../shared/model/constraints/follow'
import { chainsOf } from '../../shared/model/constraints/ik'
import { isNumberProperty, PROPERTIES, PROPERTIES_OF } from '../../shared/model/properties'
import { oval, sound } from '../shared/edit/bending'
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
const NUMBER_PROPERTIES = Object.keys(PROPERTIES).filter(isNumberProperty)

const meshesOf = ({ parts }) => parts.filter(({ type }) => type === 'mesh')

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
  chain: (project, pick) => setChainLength(project, pick(chainsOf(project)).id, pick(NUMBERS)),
  arc: (project, pick) => patch(project, 'constraints', pick(chainsOf(project)).id, { solver: 'arc', stretch: 1 }),
  tip(project, pick) {
    const ik = pick(chainsOf(project))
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
  fillSkin(project, pick) {
    const skin = addSkin(project)
    const art = { ...picture(pick(['arm', 'shin'])), name: pick(['thigh', 'foot']) }
    return dressSkin(skin.project, pick(skin.project.skins).id, [art])
  },
  skin: (project, pick) => setPartSkin(project, pick(project.parts).id, pick([{ id: null }, ...project.skins]).id),
}

const MESH_EDITS = {
  detail: (project, pick) => generateMesh(project, pick(project.parts).id, oval, pick([0, 0.2])),
  bind: (project, pick) => bindBones(project, pick(meshesOf(project)).id, [pick(project.bones).id]),
  unbind: (project, pick) => unbindBone(project, pick(meshesOf(project)).id, pick(project.bones).id),
  lock: (project, pick) =>
    lockWeights(project, pick(meshesOf(project)).id, pick(project.bones).id, pick([true, false])),
  weight(project, pick) {
    const [mesh, weight] = [pick(meshesOf(project)), pick(NUMBERS)]
    return changeWeights(project, mesh.id, pick(mesh.bones).bone, () => weight)
  },
  follow: (project, pick) => addFollow(project, pick(project.bones).id, pick(project.bones).id),
  leader: (project, pick) => matchFollow(project, pick(followsOf(project)).id, pick([{}, ...project.bones]).id),
  mix: (project, pick, moment) =>
    setValues(project, moment, pick(followsOf(project)).id, { [pick(PROPERTIES_OF.follow)]: pick(NUMBERS) }),
  sprung(project, pick) {
    const spring = pick(project.constraints.filter(({ type }) => type === 'spring'))
    return setSprung(project, spring.id, pick(project.bones).id, pick([true, false]))
  },
}

/** The tool, and the options that it is given. */
const MESH_TOOLS = [
  ['mesh', { shaping: 'move', deforming: 'move', warps: false, softness: 0 }],
  ['mesh', { shaping: 'move', deforming: 'move', warps: true, softness: 40 }],
  ['mesh', { shaping: 'add', deforming: 'turn' }],
  ['mesh', { shaping: 'delete', deforming: 'scale' }],
  ...['add', 'remove', 'smooth', 'select'].map((brush) => ['weights', { brush }]),
]

const NOTHING = Symbol('nothing to pick')
const ASKS_THE_SYSTEM =
  /^(new|open.*|closeProject|save.*|importRig|backups|export.*|.*Art|skinFromFolder|zoom.*|fit.*|actualSize)$/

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

const offset = fc.tuple(fc.constantFrom(0, 0, 9, -14, 60), fc.constantFrom(0, 0, 12, -35))
const meshAction = fc.oneof(
  { weight: 4, arbitrary: action },
  {
    weight: 3,
    arbitrary: fc.record({
      stroke: fc.array(offset, { minLength: 1, maxLength: 3 }),
      picks,
      held: fc.oneof(fc.constant({}), held),
    }),
  },
  { weight: 2, arbitrary: fc.record({ edit: fc.constantFrom(...Object.keys(MESH_EDITS)), picks }) },
  {
    weight: 2,
    arbitrary: fc.record({
      command: fc.constantFrom(
        ...MESH_COMMANDS.map(({ id }) => id),
        'addSpring',
        'addFollow',
        'dissolve',
        'cut',
        'paste',
        'mode.rig',
        'mode.animate',
      ),
    }),
  },
)

/** Takes a mesh tool to some art, and drags through points that are measured from one of its vertices. */
function strokeMesh({ editor, drag, run }, { stroke, held: keys }, pick) {
  const [tool, options] = pick(MESH_TOOLS)
  const { slot } = pick(meshesOf(editor.project))
  if (editor.selection.ids.at(-1) !== slot) editor.selection.set([slot])
  run(`tool.${tool}`)
  Object.assign(editor.meshing, options)
  const { x, y } = pick(editor.meshing.placed?.vertices ?? [])
  drag(
    stroke.map(([right, up]) => [x + right, y + up]),
    keys,
  )
}

function dragOnTimeline({ timeline, mode }, { sheet, held: keys }) {
  const [from, ...rest] = sheet
    .map(([frame, y]) => ({ x: timeline.xOf(frame), y }))
    .map((screen) => ({ screen, world: timeline.toWorld(screen), ...keys }))
  if (mode !== 'animate') return
  timeline.keys.press(from)
  for (const pointer of rest) timeline.keys.move(pointer)
  timeline.keys.release()
}

function perform(driver, step) {
  const { editor, drag, run } = driver
  const { project } = editor
  const numbers = [...(step.picks ?? [])]
  function pick(list) {
    if (list.length === 0) throw NOTHING
    return list[numbers.pop() % list.length]
  }
  try {
    if (step.command) run(step.command)
    else if (step.path) drag(step.path, step.held)
    else if (step.stroke) strokeMesh(driver, step, pick)
    else if (step.sheet) dragOnTimeline(editor, step)
    else if (step.edit)
      editor.edits.apply(step.edit, (current) =>
        ({ ...EDITS, ...MESH_EDITS })[step.edit](current, pick, editor.playback.holdStill()),
      )
    else if (step.handle) {
      const { x, y } = editor.camera.toWorld(pick(gizmoOf(editor).handles).at)
      drag([[x, y], step.handle], step.held)
    } else if (step.select)
      editor.selection.set([
        ...new Set([1, 2].map(() => pick([...project.bones, ...project.slots, ...project.constraints]).id)),
      ])
    else deleteThings(editor, [pick([...project.parts, ...project.skins, ...project.constraints]).id])
  } catch (error) {
    if (error !== NOTHING) throw error
  }
}

/** The leg, with its thigh's art on both of its bones, a spring on its foot, and an arm that follows its shin. */
function bendingLeg() {
  const { project, thigh, shin, arm, foot } = legWithFoot()
  const meshed = generateMesh(project, project.parts[0].id, oval, 0.1)
  const bound = makeBendable(meshed, project.slots[0].id, oval, [thigh, shin])
  return addFollow(addSpring(bound, [foot]).project, arm, shin).project
}

test.each([
  ['stiff', legWithFoot().project, action, 200],
  ['bending', bendingLeg(), meshAction, 50],
])(
  'any run of drags, commands and edits leaves a %s rig valid, and undoing it all gives the first one back',
  async (_, project, anyAction, numRuns) => {
    const bitmaps = Object.fromEntries(project.images.map((image) => [image.hash, oval(image)]))
    await fc.assert(
      fc.asyncProperty(fc.array(anyAction, { minLength: 40, maxLength: 80 }), async (actions) => {
        const driver = await openEditor(project, bitmaps)
        await driver.editor.art.load(project)
        const { studio, editor, press } = driver
        studio.guard = (work) => work()
        let checked = project
        for (const step of actions) {
          perform(driver, step)
          if (editor.project !== checked) sound((checked = editor.project))
          const { world, vertices } = editor.posed.pose
          expect(world.every(Number.isFinite) && vertices.every(Number.isFinite)).toBe(true)
          // All that the window would read of this state.
          expect([
            editor.tools.hint,
            editor.stage.ghosts,
            editor.stage.motionPaths,
            editor.stage.visibleArt,
            editor.timeline.heights,
          ]).not.toContain(undefined)
          editor.playback.advance(0.2)
          editor.preview.advance(0.2)
        }
        const { present, past } = editor.document.history
        past.forEach(() => press('Mod+Z'))
        // Entering Animate mode brings an empty animation, which is no edit.
        const animations = editor.project.animations.filter(({ tracks }) => tracks.length > 0)
        expect({ ...editor.project, animations }).toEqual(project)
        editor.document.travel(past.length)
        expect(editor.project).toBe(present)
      }),
      { seed: 4, numRuns },
    )
  },
  120_000,
)
