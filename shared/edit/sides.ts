const OPPOSITES = new Map(
  [
    ['left', 'right'],
    ['Left', 'Right'],
    ['LEFT', 'RIGHT'],
    ['l', 'r'],
    ['L', 'R'],
    ['左', '右'],
  ].flatMap(([one, other]) => [
    [one, other],
    [other, one],
  ]),
)

/** A run of capitals, or one word in any case style: `armLeft`, `LArm`, `arm_l`. */
const WORD = /[左右]|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu

/** `left arm` and `hand.L` become `right arm` and `hand.R`; `bright` and `leg` stay. */
export function otherSide(name: string): string {
  return name.replace(WORD, (word) => OPPOSITES.get(word) ?? word)
}
