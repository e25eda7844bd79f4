import { scaleProject } from '../../shared/formats/scale'
import { pixelsOf } from '../support/pixels'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { everyFeature } from './every-feature'
import { awkward, blends, clashes, events, hitBoxes, pixelArt, turns } from './godot-cases'
import { expect, test } from './godot-engine'
import { limitJump, THROUGH_ZERO, whirl } from './hard-cases'
import { atlasPitfalls, flawsIn, framing, mismatchOf, MOST_MISMATCH } from './pictures'
import { momentsBetweenFrames, playRandomRigs, seedsToPlay, TWO_PIXELS } from './random-runs'
import { exportOf, SUBJECTS } from './subjects'

const REST = { animation: null, time: 0 }

function expectAgreement(subject, poses) {
  const worst = worstOf(subject, poses)
  expect(worst.gap, JSON.stringify(worst)).toBeLessThan(HALF_A_PIXEL)
  return worst.gap
}

async function expectPictures(godot, subject, moments, options?) {
  const { canvas, draw } = framing(subject, options)
  let worst = 0
  for (const moment of moments) {
    const theirs = await godot.picture(canvas, { ...moment, ...options })
    const mismatch = mismatchOf(draw(moment.animation, moment.time), theirs, options?.background)
    expect(mismatch, JSON.stringify(moment)).toBeLessThan(MOST_MISMATCH)
    worst = Math.max(worst, mismatch)
  }
  return worst
}

for (const name of Object.keys(SUBJECTS)) {
  test(`Godot plays ${name} as we do on every frame, and draws it alike`, async ({ godot }) => {
    const subject = await SUBJECTS[name]()
    await godot.open(subject)
    const moments = momentsOf(subject.project)
    const gap = expectAgreement(subject, await godot.poses([REST, ...moments]))
    const some = [0.12, 0.35, 0.6, 0.85].map((share) => moments[Math.floor(moments.length * share)])
    const mismatch = await expectPictures(godot, subject, some)
    test
      .info()
      .annotations.push({ type: 'worst', description: `${gap.toFixed(3)} px, ${(mismatch * 100).toFixed(2)} %` })
  })
}

test('Godot plays random rigs within the bounds, or the export warns, which 99 in 100 steady ones need not', async ({
  godot,
}) => {
  const seeds = seedsToPlay(24)
  test.setTimeout(60_000 + seeds.length * 10_000)
  const { silent, warned, warnedShare } = await playRandomRigs('Godot', seeds, async (subject) => ({
    ...(await godot.open(subject)),
    poses: godot.poses,
  }))
  expect(silent).toEqual([])
  expect(warnedShare, JSON.stringify(warned)).toBeLessThanOrEqual(0.01)
})

test('Godot plays scales through zero, jumps that no key makes, and fast turns', async ({ godot }) => {
  for (const subject of [...Object.values(THROUGH_ZERO), limitJump, whirl]) {
    expect((await godot.open(subject)).warnings).toEqual([])
    expectAgreement(subject, await godot.poses(momentsOf(subject.project)))
    expect(worstOf(subject, await godot.poses(momentsBetweenFrames(subject.project))).gap).toBeLessThan(TWO_PIXELS)
  }
})

test('no bone is shorter than a pixel, and the scene has a uid that edits leave alone', async ({ godot }) => {
  const uidOf = ({ text }) => /^\[gd_scene .* uid="(.*)"\]/.exec(text('.tscn'))[1]
  const uid = uidOf(await godot.open(everyFeature))
  const [shortest, readBack] = await godot.run(
    `
    var lengths = rig.find_children("*", "Bone2D").map(func(bone): return bone.get_length())
    return [lengths.min(), ResourceUID.id_to_text(ResourceUID.text_to_id(data))]`,
    uid,
  )
  expect([shortest, readBack]).toEqual([1, uid])
  const others = [
    { ...turns, name: everyFeature.name },
    { ...everyFeature, name: 'other' },
    { ...everyFeature, identity: 'enemy' },
  ]
  const uids = await Promise.all(others.map(async (subject) => uidOf(await exportOf('godot', subject))))
  expect(uids.map((other) => other === uid)).toEqual([true, false, false])
})

test('it starts in the skins that were chosen, and a game can take them off or change them', async ({ godot }) => {
  const state = 'return [Array(rig.skins), Array(rig.get_skin_names())]'
  const moment = { animation: 'turn', time: 0.25 }
  await godot.open({ ...everyFeature, skins: null }, { startSkins: ['iron', 'gold'] })
  expect(await godot.run(state)).toEqual([
    ['iron', 'gold'],
    ['gold', 'iron'],
  ])
  await expectPictures(godot, { ...everyFeature, skins: ['iron', 'gold'] }, [moment])

  await godot.open({ ...everyFeature, skins: null }, { startSkins: ['gold'], skins: ['gold'] })
  expect(await godot.run(state)).toEqual([['gold'], ['gold']])
  await godot.run('rig.skins = []')
  await expectPictures(godot, { ...everyFeature, skins: [] }, [moment])
})

test('after any animation, played or faded from, the next one shows nothing of it', async ({ godot }) => {
  await godot.open(everyFeature)
  const poses = await godot.run(`
    var poses = []
    for fade in [0.0, 0.09]:
      for before in ["dance", "turn"]:
        for after in ["dance", "turn", "still", "RESET"].filter(func(other): return other != before):
          player.stop()
          player.play(before)
          for i in 33:
            player.advance(1.0 / 60)
          player.play(after, 0.0 if after == "RESET" else fade)
          for i in 10:
            player.advance(1.0 / 60)
          poses.append(probe.pose({"animation": null if after == "RESET" else after, "time": 10.0 / 60}))
    return poses`)
  expect(poses).toHaveLength(12)
  expectAgreement(everyFeature, poses)
})

test('an AnimationTree plays it too', async ({ godot }) => {
  await godot.open(everyFeature)
  const poses = await godot.run(`
    var tree = AnimationTree.new()
    tree.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL
    tree.tree_root = AnimationNodeAnimation.new()
    tree.tree_root.animation = "dance"
    tree.anim_player = "../AnimationPlayer"
    rig.add_child(tree)
    tree.advance(0)
    var poses = []
    for frame in range(1, 30):
      tree.advance(1.0 / 30)
      poses.append(probe.pose({"animation": "dance", "time": frame / 30.0}))
    return poses`)
  expectAgreement(everyFeature, poses)
})

test('a rig with art that shows only in a skin starts in its first one', async ({ godot }) => {
  const { project } = everyFeature
  const [{ id: gold }] = project.skins
  const parts = project.parts.map((part) => (part.skin === gold ? { ...part, name: `${part.name} in gold` } : part))
  const { report } = await godot.open({ ...everyFeature, project: { ...project, parts }, skins: null })
  expect(report.find(({ message }) => message.includes('No starting skin')).things).toEqual(['gold'])
  expect(await godot.run('return Array(rig.skins)')).toEqual(['gold'])
})

test('skins are switched while it plays, and the later of two wins', async ({ godot }) => {
  await godot.open(everyFeature)
  expect(await godot.run('return rig.get_skin_names()')).toEqual(['gold', 'iron'])
  const moment = { animation: 'turn', time: 0.25 }
  const faces = []
  for (const skins of [[], ['gold', 'iron'], ['iron', 'gold'], ['unknown']]) {
    await godot.run('rig.skins = data', skins)
    const subject = { ...everyFeature, skins: skins.filter((skin) => skin !== 'unknown') }
    expectAgreement(subject, await godot.poses([moment]))
    faces.push(
      await godot.run(`
        var shown = rig.get_node("Slots/face/open").get_children().filter(func(part): return part.visible)
        return shown.map(func(part): return part.name)`),
    )
    if (skins.length === 2) await expectPictures(godot, subject, [moment])
  }
  expect(faces).toEqual([['Plain'], ['iron'], ['gold'], ['Plain']])
})

test('a rig that is exported in a skin, at twice its size and on several pages, plays as that', async ({ godot }) => {
  const { files } = await godot.open(
    { ...everyFeature, skins: [] },
    { skins: ['gold'], scale: 2, pageSide: 64, padding: 16 },
  )
  expect(files.size).toBeGreaterThan(2)
  const doubled = { ...everyFeature, project: scaleProject(everyFeature.project, 2) }
  const moment = { animation: 'dance', time: 0.2 }
  expectAgreement(doubled, await godot.poses([REST, moment]))
  await expectPictures(godot, doubled, [moment])
})

test('a game can use it by itself, with the frames that Godot runs', async ({ godot }) => {
  await godot.open(everyFeature)
  const [heard, muzzle] = await godot.run(`
    var hero = probe.scene.instantiate()
    probe.stage.add_child(hero)
    hero.skins = ["gold", "iron"]
    var heard = []
    hero.event.connect(func(event_name, value): heard.append([event_name, value]))
    hero.get_node("AnimationPlayer").play("dance", 0.2)
    hero.scale.x = -1
    await hero.event
    return [heard[0], hero.find_child("muzzle").global_position.x]`)
  expect(heard).toEqual(['footfall', 'left'])
  expect(muzzle).toBeLessThan(0)
})

test('events fire once each, in order and with their values', async ({ godot }) => {
  await godot.open(events)
  const fired = (animation, frames) =>
    godot.run(
      `
      var fired = []
      var note = func(event_name, value): fired.append([event_name, value, type_string(typeof(value))])
      rig.event.connect(note)
      player.play(data.animation)
      for i in data.frames:
        player.advance(1.0 / 60)
      await probe.frames()
      rig.event.disconnect(note)
      return fired`,
      { animation, frames },
    )
  const lap = [
    ['step', 'first', 'String'],
    ['step', 2, 'float'],
    ['say "hi"\n', '"); quit() # \\ 背景', 'String'],
    ['say "hi"\n', null, 'Nil'],
    ['end', -0.25, 'float'],
  ]
  const looped = await fired('loop', 130)
  expect(looped.toSorted()).toEqual([...lap, ...lap, lap[0]].toSorted())
  expect(looped.map(([, value]) => value).filter((value) => typeof value !== 'string')).toEqual([
    2,
    null,
    -0.25,
    2,
    null,
    -0.25,
  ])
  expect(await fired('once', 40)).toEqual([
    ['end', 0, 'float'],
    ['end', 1, 'float'],
  ])
})

test('physics finds the hit polygon that shows, and no other', async ({ godot }) => {
  await godot.open(hitBoxes)
  const hits = (animation, time, y = 20) =>
    godot.run(
      `
      probe.go_to(data)
      return [await probe.hits(0, data.y), await probe.hits(100, data.y), await probe.hits(200, data.y)]`,
      { animation, time, y },
    )
  expect(await hits(null, 0)).toEqual([['Plain'], [], []])
  expect(await hits('punch', 0.5)).toEqual([[], [], ['fist']])
  expect(await hits('rise', 0.5)).toEqual([[], [], []])
  expect(await hits('rise', 0.5, 70)).toEqual([['Plain'], [], []])
  expect(await godot.run('return probe.matrix_of(rig.find_child("muzzle") as Marker2D)')).toEqual(
    [0, 1, -1, 0, 40, 60].map((value) => expect.closeTo(value, 3)),
  )
  await godot.run('rig.skins = ["armour"]')
  expect(await hits('punch', 0)).toEqual([[], ['armour'], []])
  expect(await hits('punch', 0.5)).toEqual([[], [], ['fist']])
})

test('a rotation from 0 to 360 is 180 half-way, and a cross-fade turns the short way', async ({ godot }) => {
  await godot.open(turns)
  const [half] = await godot.poses([{ animation: 'spin', time: 0.5 }])
  expect(half.bones.root).toEqual([-1, 0, 0, -1, 0, 0].map((value) => expect.closeTo(value, 4)))
  const [cosine] = await godot.run(`
    player.play("left")
    player.advance(0.1)
    player.play("right", 1.0)
    for i in 30:
      player.advance(1.0 / 60)
    return probe.matrix_of(rig.find_child("root"))`)
  expect(cosine).toBeGreaterThan(0.999)
})

test('a held key holds until the next', async ({ godot }) => {
  await godot.open(turns)
  const poses = await godot.poses([0.25, 0.4999, 0.5].map((time) => ({ animation: 'jump', time })))
  expect(poses.map(({ bones }) => bones.root[4])).toEqual([0, 0, 1000].map((x) => expect.closeTo(x, 1)))
})

for (const trim of [true, false]) {
  test(`art has no dark edge and no bleed, and is in its place, with trimming ${trim ? 'on' : 'off'}`, async ({
    godot,
  }) => {
    await godot.open(atlasPitfalls, { trim })
    for (const scale of [0.13, 1, 2.3]) {
      const options = { background: '#ffffff', scale }
      expect(flawsIn(await godot.picture(framing(atlasPitfalls, options).canvas, options))).toEqual([])
    }
    await expectPictures(godot, atlasPitfalls, [REST])
  })
}

test('blend modes are right for soft, tinted art that overlaps', async ({ godot }) => {
  await godot.open(blends)
  const { canvas, draw } = framing(blends)
  const [ours, theirs] = [draw(null, 0), await godot.picture(canvas)].map(pixelsOf)
  const gaps = ours.flatMap((pixel, i) => pixel.map((value, c) => Math.abs(value - theirs[i][c])))
  expect(Math.max(...new Set(gaps))).toBeLessThanOrEqual(3)
})

test('pixel art stays crisp', async ({ godot }) => {
  await godot.open(pixelArt)
  const { canvas, draw } = framing(pixelArt)
  expect(pixelsOf(await godot.picture(canvas))).toEqual(pixelsOf(draw(null, 0)))
})

test('a second character is drawn wholly in front of the first, in a pose of its own', async ({ godot }) => {
  await godot.open(everyFeature)
  const [pose, layers] = await godot.run(`
    var other = probe.scene.instantiate()
    probe.stage.add_child(other)
    other.skins = ["iron"]
    other.get_node("AnimationPlayer").play("dance")
    other.get_node("AnimationPlayer").seek(0.5, true)
    var layers = other.find_children("*", "CanvasItem").filter(func(node): return node.z_index != 0)
    return [probe.pose({"animation": null, "time": 0}), layers]`)
  expectAgreement(everyFeature, [pose])
  expect(layers).toEqual([])
})

test('clashing names, flat bones and a slot of mixed parts all play', async ({ godot }) => {
  const { report } = await godot.open(awkward)
  expectAgreement(awkward, await godot.poses([REST, ...momentsOf(awkward.project)]))
  const moments = [0.4, 0.8].map((time) => ({ animation: 'RESET', time }))
  await expectPictures(godot, awkward, moments, { scale: 3 })
  expect(await godot.run('return [rig.find_child("a_b").position.x, player.get_animation_list()]')).toEqual([
    50,
    ['RESET', 'RESET 2'],
  ])
  expect(report.flatMap(({ things }) => things)).toEqual(
    expect.arrayContaining(['a/b → a_b 2', '.. → __', 'RESET → RESET 2']),
  )
})

test('tracks whose paths have one hash in Godot stay apart', async ({ godot }) => {
  await godot.open(clashes)
  expectAgreement(clashes, await godot.poses([{ animation: 'spread', time: 0.5 }]))
})

test('a rig that needs no script has none, and names never reach one', async () => {
  const scriptsOf = async (subject) =>
    (await exportOf('godot', subject)).text('.tscn').match(/^script\/source = .*/gm) ?? []
  expect(await scriptsOf(blends)).toEqual([])
  expect(await scriptsOf(everyFeature)).toHaveLength(2)
  expect(await scriptsOf(await SUBJECTS['odd names']())).toEqual(await scriptsOf(everyFeature))
})

test('the report names what was baked', async () => {
  const { report } = await exportOf('godot', everyFeature)
  const thingsOf = (words) => report.find(({ message }) => message.includes(words)).things
  expect(thingsOf('IK chains')).toContain('leg ik')
  expect(thingsOf('eased deforms')).toEqual(['cloak art', 'flag art'])
  expect(thingsOf('not bound in the rest pose')).toEqual(['cloak art'])
})

test('the same project gives the same bytes', async () => {
  const [first, second] = [
    await exportOf('godot', everyFeature),
    await exportOf('godot', structuredClone(everyFeature)),
  ]
  expect(second.files).toEqual(first.files)
})
