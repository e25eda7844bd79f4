import { GLSL3, Group, Mesh, PlaneGeometry, RawShaderMaterial, Vector2, Vector4, DoubleSide } from 'three'
import type { Preferences } from '../../shared/preferences'
import type { Camera } from '../editor/state/camera.svelte'
import { channelsOf } from '../ui/colour'

/** A grid is thinned out until its lines are this many screen pixels apart. */
const LEAST_GAP = 8
const CHECKER = 12

const vertexShader = `
uniform vec4 area;
in vec3 position;
void main() {
  gl_Position = vec4(area.xy + position.xy * area.zw, 0.0, 1.0);
}`

// Lengths are device pixels. Every fourth line of the grid is stronger.
const fragmentShader = `
precision highp float;
uniform vec2 origin;
uniform vec4 pattern;
uniform float ink;
out vec4 colour;
float lines(float gap) {
  vec2 past = mod(gl_FragCoord.xy - origin + vec2(0.0, pattern.z), max(gap, 1.0));
  return gap > 0.0 && min(past.x, past.y) < pattern.z ? 0.045 : 0.0;
}
void main() {
  vec2 cell = floor(gl_FragCoord.xy / max(pattern.y, 1.0));
  float checker = pattern.y > 0.0 ? mod(cell.x + cell.y, 2.0) * 0.07 : 0.0;
  colour = vec4(vec3(ink), pattern.w + checker + lines(pattern.x) + lines(pattern.x * 4.0));
}`

function sheet(): Mesh<PlaneGeometry, RawShaderMaterial> {
  const uniforms = {
    area: { value: new Vector4() },
    origin: { value: new Vector2() },
    pattern: { value: new Vector4() },
    ink: { value: 1 },
  }
  const look = { transparent: true, depthTest: false, side: DoubleSide, forceSinglePass: true }
  const material = new RawShaderMaterial({ glslVersion: GLSL3, vertexShader, fragmentShader, uniforms, ...look })
  return Object.assign(new Mesh(new PlaneGeometry(), material), { frustumCulled: false, renderOrder: -1 })
}

/** What lies behind the art: the grid, the checkers and the world's axes. */
export class Backdrop extends Group {
  private readonly sheets = [sheet(), sheet(), sheet()]

  constructor() {
    super()
    this.add(...this.sheets)
  }

  show(
    { view, size, zoom }: Camera,
    { background, checkers, showGrid, gridSize }: Preferences,
    pixelRatio: number,
  ): void {
    const [red, green, blue] = channelsOf(background)
    const ink = 0.3 * red + 0.59 * green + 0.11 * blue > 0.45 ? 0 : 1
    const [whole, ground, upright] = this.sheets.map(({ material }) => material.uniforms)
    for (const uniforms of [whole, ground, upright]) uniforms.ink.value = ink

    let gap = gridSize * zoom
    while (gap < LEAST_GAP) gap *= 4
    // Without a graphics card, a pass over every pixel is worth saving.
    this.sheets[0].visible = showGrid || checkers
    whole.area.value.set(0, 0, 2, 2)
    whole.origin.value.set(view[4] * pixelRatio, (size.y - view[5]) * pixelRatio)
    whole.pattern.value.set(
      showGrid ? gap * pixelRatio : 0,
      checkers ? CHECKER * pixelRatio : 0,
      Math.max(Math.floor(pixelRatio), 1),
      0,
    )

    ground.area.value.set(0, 1 - ((view[5] + 0.5) * 2) / size.y, 2, 2 / size.y)
    upright.area.value.set(((view[4] + 0.5) * 2) / size.x - 1, 0, 2 / size.x, 2)
    for (const axis of [ground, upright]) axis.pattern.value.set(0, 0, 0, 0.13)
  }
}
