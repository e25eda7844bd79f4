import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  GLSL3,
  Group,
  Mesh as ThreeMesh,
  RawShaderMaterial,
  Sphere,
  type Texture,
} from 'three'
import { rowsOf } from '../../shared/edit/mesh/weight-table'
import type { Id, Mesh } from '../../shared/model/types'
import type { ShownPart } from '../../shared/pose/posed'
import { channelsOf } from '../ui/colour'
import { weightColour } from './weight-colours'

const vertexShader = `
uniform mat4 projectionMatrix;
uniform mat4 modelViewMatrix;
in vec2 position;
in vec2 uv;
in vec3 paint;
out vec2 texel;
out vec3 painted;
void main() {
  texel = uv;
  painted = paint;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 0.0, 1.0);
}`

// The art's light and shade show through, so that the artist still sees what is where.
const fragmentShader = `
precision highp float;
uniform sampler2D map;
in vec2 texel;
in vec3 painted;
out vec4 colour;
void main() {
  vec4 art = texture(map, texel) * float(texel == clamp(texel, 0.0, 1.0));
  float light = dot(art.rgb, vec3(0.3, 0.59, 0.11));
  colour = vec4(painted * (0.62 + 0.38 * light) + 0.1 * light, mix(0.3, 0.94, art.a));
}`

/** Colours a mesh by its weights, in front of all art. */
export class WeightView extends Group {
  private readonly material = new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader,
    fragmentShader,
    uniforms: { map: { value: null } },
    transparent: true,
    depthTest: false,
    side: DoubleSide,
    forceSinglePass: true,
  })
  private readonly surface = Object.assign(new ThreeMesh(new BufferGeometry(), this.material), { frustumCulled: false })

  constructor() {
    super()
    this.add(this.surface)
    this.renderOrder = 1000
  }

  /** With `only`, the other bones' weights are left dark. */
  show({ part, vertices }: ShownPart, mesh: Mesh, texture: Texture, only?: Id): void {
    const colours = mesh.bones.map(({ bone }) =>
      (only ?? bone) === bone ? channelsOf(weightColour(mesh, bone) ?? '') : [0.1, 0.1, 0.13],
    )
    const paint = rowsOf(mesh).flatMap((row) =>
      [0, 1, 2].map((channel) => row.reduce((sum, weight, i) => sum + weight * colours[i][channel], 0)),
    )
    this.surface.geometry.dispose()
    const geometry = (this.surface.geometry = new BufferGeometry().setIndex(new BufferAttribute(part.triangles, 1)))
    geometry.boundingSphere = new Sphere()
    geometry.setAttribute('position', new BufferAttribute(vertices, 2))
    geometry.setAttribute('uv', new BufferAttribute(part.uvs, 2))
    geometry.setAttribute('paint', new BufferAttribute(new Float32Array(paint), 3))
    this.material.uniforms.map.value = texture
  }

  release(): void {
    this.surface.geometry.dispose()
    this.material.dispose()
  }
}
