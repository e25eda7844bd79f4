import type { Target } from '../../bake/target'
import { player } from './curves'

export const DRAGONBONES: Target = {
  name: 'DragonBones',
  shear: 'y',
  inheritModes: true,
  // Cocos mirrors every armature to put y up, and the runtime's modes then misread a shear.
  frailModes: true,
  ik: {
    softness: false,
    // It turns bones in the world, and not in their parents' spaces.
    anyParent: false,
    offAxis: true,
    anyInheritance: false,
    // A chain that no key moves is solved from its last result, so one that is partly on creeps to its target.
    allOrNothing: true,
    parentsFirst: true,
  },
  follows: false,
  skins: 'switch',
  influences: Infinity,
  wholeFrames: true,
  longTurns: true,
  easing: { isShared: true, player: (handles, _, frames) => player(handles, frames) },
  groups: [
    ['x', 'y'],
    ['rotation', 'shearY'],
    ['scaleX', 'scaleY'],
    ['red', 'green', 'blue', 'alpha'],
    ['mix', 'bend'],
  ],
  pageSuffix: '_tex',
}
