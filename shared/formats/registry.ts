import { InputError } from '../errors'
import type { Format } from './format'

export const FORMATS: readonly Format[] = [
  {
    id: 'godot',
    name: 'Godot 4',
    engines: 'A scene with no plug-in',
    description: 'A scene with Skeleton2D and an AnimationPlayer. It needs no plug-in, and works in any folder.',
    kind: 'rig',
    hasSkins: true,
    load: async () => (await import('./godot/write')).writeGodot,
  },
  {
    id: 'spine',
    name: 'Spine 4.2 / 4.3',
    engines: 'Unity, Unreal, Phaser',
    description:
      'JSON and its atlas, for Spine’s runtimes in Unity, Unreal and others. They need a licence of their own.',
    kind: 'rig',
    hasSkins: true,
    load: async () => (await import('./spine/write')).writeSpine,
  },
  {
    id: 'dragonbones',
    name: 'DragonBones 5.5',
    engines: 'Cocos Creator, Pixi',
    description: 'JSON and its atlas, for Cocos Creator and Pixi.',
    kind: 'rig',
    hasSkins: true,
    load: async () => (await import('./dragonbones/write')).writeDragonBones,
  },
  {
    id: 'gltf',
    name: 'glTF',
    engines: 'Three.js, 3D engines',
    description: 'One skinned, unlit .glb, for Three.js and other 3D engines.',
    kind: 'rig',
    load: async () => (await import('./gltf/write')).writeGltf,
  },
  {
    id: 'skelform',
    name: 'SkelForm',
    engines: 'SkelForm’s runtimes',
    description: 'One .skf, for SkelForm and its runtimes.',
    kind: 'rig',
    hasSkins: true,
    load: async () => (await import('./skelform/write')).writeSkelForm,
  },
  {
    id: 'sinew',
    name: 'Sinew runtime',
    engines: 'Three.js, the web',
    description: 'JSON and its atlas, for Sinew’s own runtime on the web and in Three.js. Nothing is baked.',
    kind: 'rig',
    hasSkins: true,
    load: async () => (await import('./sinew/write')).writeSinew,
  },
  {
    id: 'sheet',
    name: 'Sprite sheet',
    engines: 'Phaser, Pixi, any 2D engine',
    description: 'PNG pages, packed or as a grid, and their JSON, for Phaser, Pixi and most 2D engines.',
    kind: 'pictures',
    load: async () => (await import('./sheet')).writeSheet,
  },
  {
    id: 'png',
    name: 'PNG frames',
    engines: 'Any tool',
    description: 'A numbered file for each frame, all of one size.',
    kind: 'pictures',
    load: async () => (await import('./png')).writeFrames,
  },
  {
    id: 'gif',
    name: 'GIF',
    engines: 'Chats and web pages',
    description: 'A file for each animation that plays anywhere. Up to 256 colours, and no soft transparency.',
    kind: 'pictures',
    isAnimated: true,
    load: async () => (await import('./gif')).writeGifs,
  },
  {
    id: 'apng',
    name: 'Animated PNG',
    engines: 'Web pages',
    description: 'A file for each animation, with every colour and soft transparency. Plays in browsers.',
    kind: 'pictures',
    isAnimated: true,
    load: async () => (await import('./apng')).writeApngs,
  },
]

export function formatById(id: string): Format {
  const format = FORMATS.find((candidate) => candidate.id === id)
  if (!format) throw new InputError(`there is no format "${id}"`)
  return format
}
