import {
  CustomBlending,
  DoubleSide,
  DstColorFactor,
  GLSL3,
  LessDepth,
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
uniform vec4 wash;
uniform bool cropped;
in vec2 texel;
out vec4 colour;
void main() {
  colour = texture(map, texel, ${MIP_BIAS.toFixed(2)}) * tint;
  if (cropped && texel != clamp(texel, 0.0, 1.0)) discard;
  if (wash.a > 0.0) {
    if (colour.a < 0.5) discard;
    float light = dot(colour.rgb / colour.a, vec3(0.3, 0.59, 0.11));
    colour = vec4(wash.rgb * (0.45 + 0.75 * light), 1.0) * wash.a;
  }
}`

const FACTORS = {
  normal: [OneFactor, OneMinusSrcAlphaFactor],
  additive: [OneFactor, OneFactor],
  multiply: [DstColorFactor, OneMinusSrcAlphaFactor],
  screen: [OneFactor, OneMinusSrcColorFactor],
} as const

/** A colour and an opacity, each from 0 to 1, to draw art in as an onion skin. */
export type Wash = readonly [red: number, green: number, blue: number, alpha: number]

export class PartMaterial extends RawShaderMaterial {
  constructor() {
    super({
      glslVersion: GLSL3,
      vertexShader,
      fragmentShader,
      uniforms: {
        map: { value: null },
        tint: { value: new Vector4() },
        wash: { value: new Vector4(0, 0, 0, 0) },
        cropped: { value: false },
      },
      transparent: true,
      depthFunc: LessDepth,
      side: DoubleSide,
      forceSinglePass: true,
      blending: CustomBlending,
      blendSrcAlpha: OneFactor,
      blendDstAlpha: OneMinusSrcAlphaFactor,
    })
  }

  show(texture: Texture, { tint: [red, green, blue, alpha], blend, part }: ShownPart, wash?: Wash): void {
    const [source, target] = FACTORS[wash ? 'normal' : blend]
    this.depthTest = wash !== undefined
    this.uniforms.wash.value.fromArray(wash ?? [0, 0, 0, 0])
    this.blendSrc = source
    this.blendDst = target
    // A mesh may reach past its image.
    this.uniforms.cropped.value = part.mesh !== null
    this.uniforms.map.value = texture
    this.uniforms.tint.value.set(red * alpha, green * alpha, blue * alpha, alpha)
  }
}
