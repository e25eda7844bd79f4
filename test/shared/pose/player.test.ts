import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Player } from '../../../shared/pose/player'
import { Posed, rigOf } from '../../../shared/pose/posed'
import { deepFreeze, documentOf, tween } from '../../support/documents'

const hold = (target, property, value) => ({ target, property, keys: [{ time: 0, value }] })
const events = (target, ...times) => ({ target, property: 'event', keys: times.map((time) => ({ time, value: time })) })

/** The arm rests at x = 10, turned by 20° and scaled by 2. */
function start(animations) {
  const project = documentOf({
    images: [{ id: 'image', width: 2, height: 2 }],
    bones: [{ id: 'arm', x: 10, rotation: 20, scaleX: 2 }, { id: 'leg' }],
    slots: [
      { id: 'eye', bone: 'arm', part: 'open', alpha: 0.5 },
      { id: 'hat', bone: 'arm' },
    ],
    parts: ['open', 'shut', 'wink'].map((id) => ({ id, slot: 'eye', image: 'image' })),
    animations: Object.entries(animations).map(([id, spec]) => ({
      id,
      ...(Array.isArray(spec) ? { tracks: spec } : spec),
    })),
  })
  const player = new Player(deepFreeze(rigOf(project)))
  const fired = []
  player.onEvent = ({ name, value }) => fired.push(`${name} ${value}`)
  const posed = () => new Posed(project, null, { player })
  return { project, player, fired, posed, value: (property, target = 'arm') => posed().value(target, property) }
}

describe('a cross-fade', () => {
  test('blends two animations that both play on, and takes what only one keys to and from rest', () => {
    const { player, value } = start({
      a: [tween('arm', 'x', 0, 100), hold('leg', 'y', 8)],
      b: [tween('arm', 'x', 200, 300), hold('leg', 'x', 4)],
    })
    player.play('a')
    player.advance(0.5)
    player.play('b', { fade: 0.4 })
    player.advance(0.1)
    expect(value('x')).toBeCloseTo(10 + 60 * 0.75 + 210 * 0.25, 9)
    expect([value('x', 'leg'), value('y', 'leg')]).toEqual([1, 6])
    player.advance(0.4)
    expect([value('x'), value('y', 'leg')]).toEqual([260, 0])
  })

  test('turns the short way, and keeps to it when the two drift past half a turn apart', () => {
    const { player, value } = start({
      a: [hold('arm', 'rotation', 280)],
      b: [hold('arm', 'rotation', -10)],
      c: [tween('arm', 'rotation', 80, 120)],
    })
    player.play('a')
    player.play('b', { fade: 1 })
    player.advance(0.5)
    expect(value('rotation')).toBeCloseTo(335, 9)

    player.play('a')
    player.play('c', { fade: 1 })
    const seen = [0.25, 0.5].map((seconds) => (player.advance(seconds), value('rotation')))
    expect(seen).toEqual([expect.closeTo(300 + 170 * 0.25, 9), expect.closeTo(300 + 190 * 0.75, 9)])
  })

  test('that is interrupted goes on from where it was', () => {
    const { player, value } = start({
      a: [hold('arm', 'x', 0)],
      b: [hold('arm', 'x', 100)],
      c: [hold('arm', 'x', -100)],
    })
    player.play('a')
    player.play('b', { fade: 1 })
    player.advance(0.5)
    player.play('c', { fade: 1 })
    expect(value('x')).toBe(60)
    player.advance(0.25)
    expect(value('x')).toBeCloseTo(10 + 75 * 0.75 - 100 * 0.25, 9)
  })

  test('changes parts and the draw order half-way', () => {
    const order = hold('slots', 'order', [{ slot: 'hat', after: null }])
    const { player, posed } = start({ a: [], b: [hold('eye', 'part', 'shut'), order] })
    player.play('a')
    player.play('b', { fade: 1 })
    const seen = [0.4, 0.2].map((seconds) => (player.advance(seconds), [posed().partIn('eye'), ...posed().drawOrder()]))
    expect(seen).toEqual([
      ['open', 'eye', 'hat'],
      ['shut', 'hat', 'eye'],
    ])
  })

  test('to nothing ends in the rest pose', () => {
    const { player, value } = start({ a: [hold('arm', 'x', 100)] })
    player.play('a')
    player.play(null, { fade: 0.2 })
    expect([0.1, 0.1].map((seconds) => (player.advance(seconds), value('x')))).toEqual([60, 10])
  })
})

describe('a layer', () => {
  const base = [
    hold('arm', 'x', 40),
    hold('arm', 'scaleX', 1.5),
    hold('eye', 'alpha', 0.8),
    hold('leg', 'y', 7),
    hold('eye', 'part', 'shut'),
  ]
  const top = [
    hold('arm', 'x', 100),
    hold('arm', 'scaleX', 2),
    hold('eye', 'alpha', 0.3),
    { target: 'eye', property: 'part', keys: [{ time: 0.5, value: 'wink' }] },
  ]

  test.each([
    ['replaces what it keys', false, 1, [110, 4, 0.3]],
    ['replaces a quarter of it', false, 0.25, [65, 3.25, 0.675]],
    ['adds what it changes from rest', true, 1, [150, 6, 0.6]],
    ['adds half of that', true, 0.5, [100, 4.5, 0.7]],
    ['does nothing at no weight', false, 0, [50, 3, 0.8]],
  ])('%s, and leaves the rest', (_, additive, weight, wanted) => {
    const { player, value } = start({ base, top })
    player.play('base')
    Object.assign(player.layer(1), { additive, weight }).play('top')
    expect([value('x'), value('scaleX'), value('alpha', 'eye'), value('y', 'leg')]).toEqual(
      [...wanted, 7].map((n) => expect.closeTo(n, 9)),
    )
  })

  test('leaves a part alone until its own first swap', () => {
    const { player, posed } = start({ base, top })
    player.play('base')
    player.layer(1).play('top')
    expect([0.4, 0.2].map((seconds) => (player.advance(seconds), posed().partIn('eye')))).toEqual(['shut', 'wink'])
  })

  test('can put the rest order back over a layer that changed it', () => {
    const { player, posed } = start({
      base: [hold('slots', 'order', [{ slot: 'hat', after: null }])],
      top: [hold('slots', 'order', [])],
    })
    player.play('base')
    player.layer(1).play('top')
    expect(posed().drawOrder()).toEqual(['eye', 'hat'])
  })

  test('alone gives just what the editor shows, also in a later loop and at its own speed', () => {
    const { project, player, posed } = start({ spin: [tween('arm', 'rotation', 0, 720, { turn: 'direct' })] })
    Object.assign(player.layer(), { speed: 2 }).play('spin')
    player.advance(1.625)
    expect(posed().world('arm')).toEqual(new Posed(project, { animation: 'spin', time: 0.25 }).world('arm'))
  })
})

describe('events', () => {
  test('fire exactly once a loop, in order, however time is cut into frames', () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(fc.constant(1), fc.integer({ min: 0, max: 200 })), { minLength: 1, maxLength: 80 }),
        (ticks) => {
          const { player, fired } = start({
            walk: { duration: 0.7, tracks: [events('step', 0, 0.3), events('end', 0.7), events('late', 0.9)] },
          })
          player.play('walk')
          for (const tick of ticks) player.advance(tick / 60)
          // A loop is 42 sixtieths of a second.
          const total = ticks.reduce((sum, tick) => sum + tick)
          const wanted = Array.from({ length: total + 1 }, (_, at) => [
            ...(at > 0 && at % 42 === 0 ? ['end 0.7'] : []),
            ...({ 0: ['step 0'], 18: ['step 0.3'] }[at % 42] ?? []),
          ])
          expect(fired).toEqual(wanted.flat())
        },
      ),
      { seed: 5 },
    )
  })

  test('of an animation that does not loop fire once, the last ones too', () => {
    const { player, fired } = start({ hit: { loop: false, tracks: [events('a', 0, 0.5, 1)] } })
    player.play('hit')
    for (const seconds of [0, 0.2, 30, 30]) player.advance(seconds)
    expect(fired).toEqual(['a 0', 'a 0.5', 'a 1'])
  })

  test('do not fire before the start, from what fades out, or from a layer that has no weight', () => {
    const { player, fired } = start({ walk: [events('walk', 0.2, 0.5, 0.8)], run: [events('run', 0.1)] })
    player.play('walk', { from: 1.5 })
    Object.assign(player.layer(1), { weight: 0 }).play('run')
    player.advance(0.2)
    player.play('run', { fade: 1 })
    player.layer(1).weight = 1
    player.advance(0.5)
    expect(fired).toEqual(['walk 0.5', 'run 0.1'])
  })

  test('may start another animation, and survive a loop of no length and time that is no number', () => {
    const { player, fired } = start({ still: { duration: 0, tracks: [events('still', 0)] }, next: [events('next', 0)] })
    const note = player.onEvent
    player.onEvent = (event, layer) => (note(event), event.name === 'still' && layer.play('next'))
    player.play('still')
    for (const seconds of [0.1, NaN, Infinity, -1, 0.1]) player.advance(seconds)
    expect(fired).toEqual(['still 0', 'next 0'])
  })
})

test('an animation that the rig lacks is refused by name', () => {
  expect(() => start({}).player.play('fly')).toThrow('no animation named "fly"')
})
