/** Reads and steps an armature of either DragonBones runtime. It imports nothing, so that a page can use it too. */

/** In seconds. The runtime finds a frame as floor(time × rate), which on the frame itself may round to the one before. */
const JUST_AFTER = 1e-7

/**
 * Gives a function that takes an armature to a time, as a game does: it plays on, and nothing is reset between
 * animations but what the runtime resets itself.
 */
export function stepperOf(armature, advance = (seconds) => armature.advanceTime(seconds)) {
  let [playing, now] = [null, 0]
  return (animation, time) => {
    if (animation !== playing || time + JUST_AFTER < now) {
      armature.animation.play(animation, 1)
      ;[playing, now] = [animation, 0]
    }
    advance(time + JUST_AFTER - now)
    now = time + JUST_AFTER
  }
}

/** World matrices by name, y up. `up` is 1 where the runtime's y points up, and -1 where it points down. */
export function bonesOf(armature, up) {
  return Object.fromEntries(
    armature
      .getBones()
      .map(({ name, globalTransformMatrix: { a, b, c, d, tx, ty } }) => [name, [a, b * up, -c, -d * up, tx, ty * up]]),
  )
}
