import { describe, expect, it } from 'vitest'
import { InputError } from '../../../../shared/errors'
import { dragonBonesReader } from '../../../../shared/formats/dragonbones/read'
import { fuzz, mutationsOf } from '../../../support/mutations'
import { readRigFrom } from '../../../support/rig-files'
import { ART, at, ATLAS, fileOf, LINEAR, QUAD, read, reported, showing } from './rigs'

describe('a DragonBones file', () => {
  it('offers first the armature that is no piece of another', () => {
    const gun = { name: 'gun', bone: [{ name: 'a' }, { name: 'b' }, { name: 'c' }] }
    const data = fileOf(
      gun,
      { name: 'knight', ...showing({ hand: [{ type: 'armature', name: 'gun' }] }) },
      { name: 'gun' },
    )
    const file = { name: 'pack_ske.json', bytes: new TextEncoder().encode(JSON.stringify(data)) }
    expect(dragonBonesReader.armatures(file)).toEqual(['knight', 'gun', 'gun 2'])
  })

  it('lists what has no counterpart, with the things it affects', async () => {
    const rig = await read(
      {
        ...showing({ s: [{ name: 'a' }, { type: 'path', name: 'rail' }] }),
        bone: [
          { name: 'root', userData: { ints: [1] } },
          { name: 'face', type: 'surface' },
        ],
        slot: [{ name: 's', parent: 'root', blendMode: 'overlay', color: { rO: 40 } }],
        path: [{ name: 'ride', bones: ['root'] }],
        animation: [{ name: 'go', timeline: [{ name: 's', type: 24 }], bone: [{ name: 'gone' }] }],
      },
      { name: 'other' },
    )
    const words = [
      'no paths',
      'path constraints',
      'surfaces',
      'overlay',
      'colour offsets',
      'user data',
      '5.6',
      'does not have',
      'one rig',
    ]
    expect(words.flatMap((word) => reported(rig, word))).toEqual([
      'rail',
      'ride: root',
      'face',
      's',
      's',
      'root',
      'go: s',
      'go: gone',
      'other',
    ])
  })

  const sprite = showing({ s: [{ name: 'a' }] })
  it.each([
    ['a newer version', { ...fileOf({}), version: '6.0' }, ART, /6\.0.*export it as DragonBones JSON, version 5\.5/],
    ['an older version', { ...fileOf({}), version: '4.5' }, ART, /4\.5.*version 5\.5/],
    ['the binary format', 'DBDT\0\0\0\x02', ART, /binary.*version 5\.5/],
    ['no armature', { version: '5.5', armature: [] }, ART, /no armature/],
    ['no bones', fileOf({ bone: [] }), ART, /"hero" has no bones/],
    [
      'a word for a number',
      fileOf({ bone: [{ transform: { x: 'far' } }] }),
      ART,
      /armature\[0\]\.bone\[0\]\.transform\.x/,
    ],
    ['a loop of bones', fileOf({ bone: [{ name: 'a', parent: 'a' }] }), ART, /"a" is its own ancestor/],
    [
      'a broken mesh',
      fileOf(showing({ s: [{ ...QUAD, triangles: [0, 1, 9] }] })),
      ART,
      /"quad" of the slot "s".*triangles/,
    ],
    ['an endless animation', fileOf({ animation: [{ name: 'go', duration: 1e8 }] }), ART, /"go".*limit/],
    ['no art', fileOf(sprite), {}, /such as "a".*_tex\.json/],
    ['an atlas without its page', fileOf(sprite), { 'hero_tex.json': ATLAS }, /hero_tex\.png: this image is missing/],
    ['a broken atlas', fileOf(sprite), { 'hero_tex.json': '{"SubTexture": [' }, /hero_tex\.json: .*cut short/],
  ])('is refused for %s', async (_, data, files, message) => {
    const error = await readRigFrom({ 'hero_ske.json': data, ...files }).catch((cause) => cause)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toMatch(message)
  })

  it('names its armatures when asked for one that it lacks', async () => {
    await expect(readRigFrom({ 'hero_ske.json': fileOf({}) }, 'foe')).rejects.toThrow(
      'no armature "foe". It has "hero"',
    )
  })

  it('is read if it is newer but suits a version that we know', async () => {
    const { project } = await readRigFrom({ 'a.json': { ...fileOf({}), version: '5.7', compatibleVersion: '5.5' } })
    expect(project.bones).toHaveLength(1)
  })

  it('gives a rig or a refusal, however it is damaged', async () => {
    const eased = { duration: 2, curve: [0.2, 0, 0.3, 1, 0.5, 0.5, 0.6, 0, 0.8, 1] }
    const weighted = {
      ...QUAD,
      weights: [1, 0, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1],
      slotPose: [1, 0, 0, 1, 0, 0],
      bonePose: [0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 5, 0],
    }
    const animation = {
      ...{ name: 'go', duration: 6, playTimes: 0, scale: 1 },
      frame: [{ duration: 1, events: [{ name: 'hit', ints: [1] }] }],
      zOrder: { frame: [{ duration: 1, zOrder: [0, 1] }] },
      bone: [
        {
          name: 'root',
          offset: 0,
          rotateFrame: [
            { ...eased, clockwise: 1 },
            { rotate: 5, tweenEasing: 1 },
          ],
          scaleFrame: [eased, { x: 2 }],
        },
      ],
      slot: [{ name: 's', displayFrame: [{ duration: 1 }, { value: 1 }], colorFrame: [eased, { value: { aM: 5 } }] }],
      ffd: [{ slot: 's', name: 'quad', frame: [eased, { offset: 2, vertices: [1, 2], ...LINEAR }] }],
      ik: [{ name: 'aim', frame: [eased, { weight: 0 }] }],
    }
    const armature = (first) => ({
      ...showing({
        s: [weighted, first],
        t: [
          { name: 'a', pivot: { x: 0 } },
          { type: 'mesh', name: 'b', share: 'quad' },
        ],
      }),
      frameRate: 10,
      bone: [
        { name: 'root', transform: at(1, 2, 3, 2) },
        { name: 'arm', parent: 'root', length: 5, inheritScale: false, transform: at(5, 0) },
        { name: 'goal', parent: 'root' },
      ],
      ik: [{ name: 'aim', bone: 'arm', target: 'goal', chain: 0, weight: 1 }],
      animation: [animation],
    })
    const whole = {
      'hero_ske.json': fileOf(armature({ type: 'armature', name: 'inner' }), {
        name: 'inner',
        ...armature({ name: 'b' }),
      }),
      'hero_tex.json': { ...ATLAS, scale: 1 },
    }
    const readAll = (files) => readRigFrom({ ...files, 'hero_tex.png': ART['hero_tex.png'] })
    expect(await fuzz(mutationsOf(whole), readAll, 200)).toBeGreaterThan(0.2)
  })
})
