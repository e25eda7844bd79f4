import {
  CustomBlending,
  DoubleSide,
  DstColorFactor,
  GLSL3,
  OneFactor,
  OneMinusSrcAlphaFactor,
  OneMinusSrcColorFactor,
  RawShaderMaterial,
  Vector4,
  type Texture,
} from 'three'
import { MIP_BIAS } from '../shared/image/mips'
import type { BlendMode } from './types.js'

/** One draw call takes this many textures. WebGL 2 promises twice as many. */
export const MAPS = 8

// Textures are premultiplied sRGB and stay so: no colour conversion, as in 2D engines.
const vertexShader = `
uniform mat4 projectionMatrix;
uniform mat4 modelViewMatrix;
in vec2 position;
in vec2 uv;
in vec4 tint;
in float source;
flat out int map;
out vec2 texel;
out vec4 shade;
void main() {
  texel = uv;
  map = int(source);
  shade = vec4(tint.rgb * tint.a, tint.a);
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 0.0, 1.0);
}`

// A sampler can be chosen only by a constant.
const lookups = Array.from(
  { length: MAPS },
  (_, i) => `${i < MAPS - 1 ? `if (which == ${i}) ` : ''}colour = texture(maps[${i}], texel, ${MIP_BIAS.toFixed(2)});`,
)

const fragmentShader = `
precision highp float;
uniform sampler2D maps[${MAPS}];
uniform vec4 wash;
flat in int map;
in vec2 texel;
in vec4 shade;
out vec4 colour;
void main() {
  int which = map % ${MAPS};
  ${lookups.join(' else ')}
  colour *= shade;
  if (map >= ${MAPS} && texel != clamp(texel, 0.0, 1.0)) discard;
  if (wash.a > 0.0) {
    if (colour.a < 0.5) discard;
    float light = dot(colour.rgb / colour.a, vec3(0.3, 0.59, 0.11));
    colour = vec4(wash.rgb * (0.45 + 0.75 * light), 1.0) * wash.a;
  }
}`

const SOURCES = { normal: OneFactor, additive: OneFactor, multiply: DstColorFactor, screen: OneFactor } as const
const TARGETS = {
  normal: OneMinusSrcAlphaFactor,
  additive: OneFactor,
  multiply: OneMinusSrcAlphaFactor,
  screen: OneMinusSrcColorFactor,
} as const

export class PartMaterial extends RawShaderMaterial {
  blend: BlendMode = 'normal'
  private readonly maps: (Texture | null)[]
  private used = 0

  constructor() {
    const maps = new Array<Texture | null>(MAPS).fill(null)
    super({
      glslVersion: GLSL3,
      vertexShader,
      fragmentShader,
      uniforms: { maps: { value: maps }, wash: { value: new Vector4(0, 0, 0, 0) } },
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
      blending: CustomBlending,
      blendSrcAlpha: OneFactor,
      blendDstAlpha: OneMinusSrcAlphaFactor,
    })
    this.maps = maps
  }

  /** Lets go of its textures, so that none that is gone is kept alive. */
  reset(blend: BlendMode): void {
    this.blend = blend
    this.blendSrc = SOURCES[blend]
    this.blendDst = TARGETS[blend]
    while (this.used > 0) this.maps[--this.used] = null
  }

  /** A texture's place among its own, which it is given if need be. -1 if there is no room. */
  placeOf(texture: Texture): number {
    const place = this.maps.indexOf(texture)
    if (place >= 0 || this.used === MAPS) return place
    this.maps[this.used] = texture
    return this.used++
  }
}
