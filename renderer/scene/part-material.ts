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
import { MIP_BIAS } from '../../shared/image/mips'
import type { ShownPart } from '../../shared/pose/posed'

// Textures are premultiplied sRGB and stay so: no colour conversion, as in 2D engines.
const vertexShader = `
uniform mat4 projectionMatrix;
uniform mat4 modelViewMatrix;
in vec2 position;
in vec2 uv;
out vec2 texel;
void main() {
  texel = uv;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 0.0, 1.0);
}`

const fragmentShader = `
precision highp float;
uniform sampler2D map;
uniform vec4 tint;
in vec2 texel;
out vec4 colour;
void main() {
  colour = texture(map, texel, ${MIP_BIAS.toFixed(2)}) * tint;
}`

const FACTORS = {
  normal: [OneFactor, OneMinusSrcAlphaFactor],
  additive: [OneFactor, OneFactor],
  multiply: [DstColorFactor, OneMinusSrcAlphaFactor],
  screen: [OneFactor, OneMinusSrcColorFactor],
} as const

export class PartMaterial extends RawShaderMaterial {
  constructor() {
    super({
      glslVersion: GLSL3,
      vertexShader,
      fragmentShader,
      uniforms: { map: { value: null }, tint: { value: new Vector4() } },
      transparent: true,
      depthTest: false,
      side: DoubleSide,
      forceSinglePass: true,
      blending: CustomBlending,
      blendSrcAlpha: OneFactor,
      blendDstAlpha: OneMinusSrcAlphaFactor,
    })
  }

  show(texture: Texture, { tint: [red, green, blue, alpha], blend }: ShownPart): void {
    const [source, target] = FACTORS[blend]
    this.blendSrc = source
    this.blendDst = target
    this.uniforms.map.value = texture
    this.uniforms.tint.value.set(red * alpha, green * alpha, blue * alpha, alpha)
  }
}
