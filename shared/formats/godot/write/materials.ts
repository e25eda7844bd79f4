/** Blend modes. */
import type { BlendMode } from '../../../model/types'
import type { Scene } from './scene'
import { quoted } from './values'

/** Godot's own multiply takes no heed of alpha. These are unshaded, as lights would change the white that does nothing. */
const multiplying = (factor: string): string => `shader_type canvas_item;
render_mode blend_mul, unshaded;

void fragment() {
	COLOR = vec4(${factor}, 1.0);
}
`

const SHADERS = {
  multiply: multiplying('mix(vec3(1.0), COLOR.rgb, COLOR.a)'),
  screen: multiplying('vec3(1.0) - COLOR.rgb * COLOR.a'),
}

/**
 * A material for each time that a part is drawn. Godot has no screen, so that multiplies by the inverse and then adds,
 * which comes to the same and needs no copy of what is behind.
 */
export function passesOf(scene: Scene, blend: BlendMode): (string | undefined)[] {
  const adding = (): string => scene.resource('CanvasItemMaterial', 'additive', { blend_mode: '1' })
  if (blend === 'normal') return [undefined]
  if (blend === 'additive') return [adding()]
  const shader = scene.resource('Shader', blend, { code: quoted(SHADERS[blend]) })
  const material = scene.resource('ShaderMaterial', blend, { shader })
  return blend === 'screen' ? [material, adding()] : [material]
}
