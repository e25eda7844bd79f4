import type { Id, Mesh } from '../../shared/model/types'

const COLOURS = ['#ff5a5a', '#3fa9ff', '#ffd43b', '#51d87a', '#c77dff', '#ff9433', '#3fe0e0', '#ff7ad1']

/** The colour that stands for a bone's weights on a mesh, if it has any. */
export function weightColour({ bones }: Mesh, bone: Id): string | undefined {
  return COLOURS[bones.findIndex((bound) => bound.bone === bone) % COLOURS.length]
}
