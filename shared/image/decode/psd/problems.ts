import type { Layer, LayerEffectsInfo, Psd } from 'ag-psd'
import { activeMasks } from './pixels'
import { isLikeSrgb } from './profile'
import { CMYK, RGB } from './structure'

const EFFECTS = {
  dropShadow: 'Drop Shadow',
  innerShadow: 'Inner Shadow',
  outerGlow: 'Outer Glow',
  innerGlow: 'Inner Glow',
  bevel: 'Bevel & Emboss',
  satin: 'Satin',
  solidFill: 'Color Overlay',
  gradientOverlay: 'Gradient Overlay',
  patternOverlay: 'Pattern Overlay',
  stroke: 'Stroke',
} as const

function activeEffects(effects: LayerEffectsInfo | undefined): string[] {
  if (!effects || effects.disabled) return []
  const keys = Object.keys(EFFECTS) as (keyof typeof EFFECTS)[]
  return keys.filter((key) => [effects[key]].flat().some((effect) => effect?.enabled)).map((key) => EFFECTS[key])
}

function usesBlendIf({ blendingRanges: all }: Layer): boolean {
  if (!all) return false
  const channels = all.ranges.flatMap(({ sourceRange, destRange }) => [sourceRange, destRange])
  const ranges = [all.compositeGrayBlendSource, all.compositeGraphBlendDestinationRange, ...channels]
  // Some programs write zeros for ranges that they do not have.
  return ranges.some(([, black, white, end]) => end > 0 && (black > 0 || white < 255))
}

/** What is wrong with the colours of every layer in the document. */
export function colorProblems({ colorMode, bitsPerChannel, imageResources }: Psd): string[] {
  if (colorMode === CMYK) return ['its CMYK colours are approximate; convert the document to RGB']
  if (bitsPerChannel === 32) {
    return ['its 32-bit colours are approximate where they are very bright or see-through; convert to 8 or 16 bits']
  }
  const profile = imageResources?.iccProfile
  if (colorMode !== RGB || !profile || isLikeSrgb(profile)) return []
  return ["its colours are read as sRGB, which is not the document's profile; convert the document to sRGB"]
}

/** Why a layer cannot be drawn at all, or null when it can. */
export function omission(layer: Layer, hasPixels: boolean): string | null {
  if (layer.adjustment) return 'an adjustment layer is not drawn; merge it into the layers that it changes'
  if (hasPixels || !(layer.vectorFill ?? layer.text?.text.trim() ?? layer.placedLayer)) return null
  return 'the file holds no pixels for this fill, shape or text, so it is not drawn; rasterise the layer'
}

export function layerProblems(layer: Layer): string[] {
  const { mask, vectorMask } = layer
  const problems: string[] = []
  const effects = activeEffects(layer.effects)
  if (effects.length > 0)
    problems.push(`layer effects are not drawn (${effects.join(', ')}); rasterise the layer style`)
  if (vectorMask?.paths.length && !vectorMask.disable && !layer.vectorFill && !mask?.fromVectorData) {
    problems.push('its vector mask is not applied; rasterise the mask')
  }
  const painted = activeMasks(layer).filter((each) => !each.fromVectorData && each.right !== each.left)
  if (mask?.userMaskFeather && painted.length > 0) problems.push("its mask's Feather is not applied; apply the mask")
  if (usesBlendIf(layer)) problems.push('its Blend If sliders are not applied; merge it with the layers under it')
  if (layer.knockout) problems.push('Knockout is not applied; use a mask instead')
  if (layer.channelBlendingRestrictions?.length)
    problems.push('its switched-off colour channels are drawn all the same')
  if (layer.blendClippendElements === false && (layer.blendMode !== 'normal' || (layer.fillOpacity ?? 1) < 1)) {
    problems.push('layers clipped to it are drawn as if Blend Clipped Layers as Group were on')
  }
  return problems
}
