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

// Textures are premultiplied sRGB and stay so: no colour conversion, as in 2D engines.
const vertexShader = `
uniform mat4 projectionMatrix;
uniform mat4 modelViewMatrix;
in vec2 position;
in vec2 uv;
in vec4 tint;
out vec2 texel;
out vec4 shade;
void main() {
  texel = uv;
  shade = vec4(tint.rgb * tint.a, tint.a);
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 0.0, 1.0);
}`

const fragmentShader = `
precision highp float;
uniform sampler2D map;
uniform vec4 wash;
uniform bool cropped;
in vec2 texel;
in vec4 shade;
out vec4 colour;
void main() {
  colour = texture(map, texel, ${MIP_BIAS.toFixed(2)}) * shade;
  if (cropped && texel != clamp(texel, 0.0, 1.0)) discard;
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
  private blend: BlendMode = 'normal'

  constructor() {
    super({
      glslVersion: GLSL3,
      vertexShader,
      fragmentShader,
      uniforms: { map: { value: null }, wash: { value: new Vector4(0, 0, 0, 0) }, cropped: { value: false } },
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
      blending: CustomBlending,
      blendSrcAlpha: OneFactor,
      blendDstAlpha: OneMinusSrcAlphaFactor,
    })
  }

  /** `cropped` is for art that may reach past its texture. */
  show(texture: Texture, blend: BlendMode, cropped: boolean): void {
    this.blend = blend
    this.blendSrc = SOURCES[blend]
    this.blendDst = TARGETS[blend]
    this.uniforms.cropped.value = cropped
    this.uniforms.map.value = texture
  }

  shows(texture: Texture, blend: BlendMode, cropped: boolean): boolean {
    return this.uniforms.map.value === texture && this.blend === blend && this.uniforms.cropped.value === cropped
  }
}
