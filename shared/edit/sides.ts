/** A run of capitals, or one word in any case style: `armLeft`, `LArm`, `arm_l`. */
const WORD = /[左右]|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu

const CASES = [
  (word: string): string => word,
  (word: string): string => word[0].toUpperCase() + word.slice(1),
  (word: string): string => word.toUpperCase(),
]

function swapper(...pairs: (readonly [string, string])[]): (name: string) => string {
  const both = pairs.flatMap(([one, other]) => [
    [one, other],
    [other, one],
  ])
  const opposites = new Map(CASES.flatMap((write) => both.map(([from, to]) => [write(from), write(to)])))
  return (name) => name.replace(WORD, (word) => opposites.get(word) ?? word)
}

/** `left arm` and `hand.L` become `right arm` and `hand.R`; `bright` and `leg` stay. */
export const otherSide = swapper(['left', 'right'], ['l', 'r'], ['左', '右'])

const DEPTHS = [swapper(['front', 'rear'], ['near', 'far']), swapper(['front', 'back'])]

/** The names that a thing's twin may have, likeliest first. A rig seen from the side may call its limbs front and rear. */
export function twinNames(name: string): string[] {
  return [otherSide, ...DEPTHS].map((swap) => swap(name)).filter((other) => other !== name)
}

/** In lower case. Numbers count as words. */
export function wordsOf(name: string): string[] {
  const words = name.normalize().match(new RegExp(`${WORD.source}|\\d+|\\p{Lo}+`, 'gu'))
  return (words ?? [name]).map((word) => word.toLowerCase())
}

const SIDES = new Map(
  Object.entries({
    left: ['left', 'l', '左'],
    right: ['right', 'r', '右'],
    near: ['near', 'front'],
    far: ['far', 'rear', 'back'],
  }).flatMap(([side, words]) => words.map((word) => [word, side])),
)

/** `left`, `right`, `near` or `far`, if a name has a word for one of them. */
export function sideOf(name: string): string | undefined {
  return wordsOf(name)
    .map((word) => SIDES.get(word))
    .find(Boolean)
}
