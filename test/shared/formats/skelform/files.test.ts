import { describe, expect, test } from 'vitest'
import { InputError } from '../../../../shared/errors'
import { damageTo, fuzz, mutationsOf } from '../../../support/mutations'
import { ATLAS, bone, key, moving, read, readBytes, reported, skfOf, texture, v, WHOLE, zipOf } from './fixtures'

const vertices = [v(0, 0), v(1, 0), v(0, 1)].map((uv) => ({ uv, init_pos: v(uv.x * 8, uv.y * -4) }))
const binds = [2, 3].map((bone_id) => ({ bone_id, is_path: bone_id === 3, verts: [{ id: bone_id - 2, weight: 0.5 }] }))
const RIG = {
  ...WHOLE,
  bones: [
    bone('target', -1, 50, -90),
    bone('upper', -1, 0, 0, { visuals_id: 0 }),
    bone('lower', 1, 80, 0, { visuals_id: 1, hidden: false }),
    bone('hand', 2, 70, 0, { physics_id: 0 }),
  ],
  visuals: [
    { tex: 'b', zindex: 1, pivot_pos: v(0.5, 0), pivot_rot: 1, pivot_scale: v(1, 1) },
    { tex: 'a', vertices, indices: [0, 1, 2], binds },
  ],
  inverse_kinematics: [{ constraint: 'None', mode: 'FABRIK', target_id: 0, bone_ids: [1, 2, 3], mimic_target: true }],
  physics: [{ sway: 1, rot_bounce: 0.5, pos_damping: 10 }],
  ...moving(
    key(0, 0, 'PositionX', 1),
    key(0, 2, 'ScaleY', 2),
    key(2, 1, 'Texture', 'a'),
    key(3, 1, 'Hidden', 1),
    key(3, 2, 'Zindex', 4),
    key(5, 0, 'PositionX', 9),
  ),
}

/** Gives the first entry another size in the archive's directory. */
function claiming(size) {
  const bytes = skfOf(RIG)
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true)
  return bytes
}

describe('a file', () => {
  test.each([
    ['newer', skfOf({ version: '0.8.1', bones: 1 }), /SkelForm 0\.8.*Export it as an \.skf file from SkelForm 0\.7/],
    ['very old', skfOf({ version: '0.2.0' }), /Open it in SkelForm 0\.7/],
    ['empty', new Uint8Array(), /empty/],
    ['not an archive', new Uint8Array([1, 2, 3]), /not a SkelForm file/],
    ['cut short', skfOf(RIG).slice(0, 300), /cut short/],
    ['another archive', zipOf({ 'notes.txt': 'hello' }), /has no armature\.json/],
    ['huge inside', claiming(2 ** 31), /unpacks to \d+ MB; the limit is 1024 MB/],
    ['huge in its JSON', claiming(2 ** 28), /armature\.json: it unpacks to 256 MB/],
    ['not JSON', zipOf({ 'armature.json': '{\n"bones": oops}' }), /armature\.json: line 2/],
    ['mistyped', skfOf({ bones: [bone('a', -1, 'far', 0)] }), /armature\.json: bones\[0\]\.pos\.x/],
    ['missing a bone', skfOf({ bones: [bone('a', 4, 0, 0)] }), /bones\[0\]\.parent_id: there is no bone 4/],
    [
      'circular',
      skfOf({ bones: [bone('a', 1, 0, 0), bone('b', 2, 0, 0), bone('c', 1, 0, 0)] }),
      /"b" is its own ancestor/,
    ],
    ['missing its atlas', zipOf({ 'armature.json': RIG }), /atlas "atlas0\.png" is not in the archive/],
    [
      'wrong about a texture',
      skfOf({ ...RIG, styles: [{ textures: [texture('a', 9, 9, 90, 90)] }] }),
      /"a": it lies outside/,
    ],
    [
      'wrong about a mesh',
      skfOf({ ...RIG, visuals: [{}, { tex: 'a', vertices, indices: [0, 1, 7] }] }),
      /"lower": its triangles/,
    ],
    ['endless', skfOf({ ...RIG, ...moving(key(1e8, 0, 'Rotation', 1)) }), /"move" lasts/],
    [
      'small, but multiplies out hugely',
      skfOf({ bones: Array(5000).fill(bone('a', -1, 0, 0)), animations: Array(5000).fill({}) }),
      /too many bones/,
    ],
  ])('that is %s is refused with the cause', async (_, bytes, message) => {
    const error = await readBytes(bytes).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toMatch(message)
  })

  test('that was zipped again inside a folder, with a broken editor.json, is read', async () => {
    const { project, report } = await readBytes(
      zipOf({ 'rig/armature.json': RIG, 'rig/atlas0.png': ATLAS, 'rig/editor.json': '{' }),
    )
    expect(project).toEqual((await read(RIG)).project)
    expect(reported(report, 'editor.json')).toEqual([])
  })

  test('from before 0.7, which keeps everything on its bones, gives the same project', async () => {
    const { visuals, inverse_kinematics, physics, ...older } = RIG
    const prefixed = (prefix, fields = {}) =>
      Object.fromEntries(Object.entries(fields).map(([name, value]) => [prefix + name, value]))
    const bones = RIG.bones.map(({ visuals_id, physics_id, ...own }, i) => ({
      ...own,
      ...visuals[visuals_id],
      ...prefixed('phys_', physics[physics_id]),
      ...prefixed('ik_', inverse_kinematics[i - 1]),
    }))
    expect((await read({ ...older, version: '0.5.0', bones })).project).toEqual((await read(RIG)).project)
  })

  test('that is changed at random gives a project or an InputError', async () => {
    expect(await fuzz(mutationsOf(RIG), read, 600)).toBeGreaterThan(0.25)
    await fuzz(damageTo(skfOf(RIG)), readBytes, 200)
  })
})
