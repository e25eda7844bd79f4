import { readPsd, type Layer } from 'ag-psd'
import { layOut } from '../layers'
import { Budget, type SourceNode } from '../layers/source'
import type { LayeredArt } from '../types'
import { activeMasks, readComposite, readMask, readPixels, sizeOf } from './pixels'
import { colorProblems, layerProblems, omission } from './problems'
import { checkChannels, checkStructure, INDEXED } from './structure'

const MASK_CHANNEL = -2
const REAL_MASK_CHANNEL = -3

function countLayers(layers: readonly Layer[], budget: Budget, depth: number): void {
  for (const layer of layers) {
    budget.addLayer(depth)
    for (const box of [layer, layer.mask, layer.realMask]) budget.addPixels(...sizeOf(box))
    countLayers(layer.children ?? [], budget, depth + 1)
  }
}

function checkLayer(layer: Layer): void {
  const { rawData } = layer
  if (!rawData) return
  if (!layer.children) checkChannels(rawData, ...sizeOf(layer), (id) => id > MASK_CHANNEL)
  checkChannels(rawData, ...sizeOf(layer.mask), (id) => id === MASK_CHANNEL)
  checkChannels(rawData, ...sizeOf(layer.realMask), (id) => id === REAL_MASK_CHANNEL)
}

function toNode(layer: Layer, colors: readonly string[]): SourceNode {
  checkLayer(layer)
  const { blendMode = 'normal' } = layer
  const common = {
    name: layer.name ?? '',
    id: layer.id === undefined ? null : String(layer.id),
    visible: !layer.hidden,
    opacity: (layer.opacity ?? 1) * (layer.fillOpacity ?? 1),
    blend: blendMode === 'pass through' ? 'normal' : blendMode,
    clip: layer.clipping ? ('base' as const) : null,
    readMask: activeMasks(layer).length > 0 ? () => readMask(layer) : undefined,
    problems: layerProblems(layer),
  }
  if (layer.children) {
    const children = layer.children.map((child) => toNode(child, colors))
    return { ...common, kind: 'group', isolated: blendMode !== 'pass through', children }
  }
  const reason = omission(layer, sizeOf(layer)[0] > 0)
  if (reason) return { ...common, kind: 'omission', problems: [reason] }
  return { ...common, kind: 'layer', read: () => readPixels(layer), problems: [...common.problems, ...colors] }
}

/** Reads PSD and PSB. */
export function decodePsd(bytes: Uint8Array): LayeredArt {
  checkStructure(bytes)
  const psd = readPsd(bytes, {
    useRawData: true,
    skipThumbnail: true,
    skipLinkedFilesData: true,
    imageResourcesWhitelist: ['iccProfile'],
  })
  const { width, height } = psd
  // An indexed document is flat, whatever layer a converter has left in it.
  const layers = psd.colorMode === INDEXED ? [] : (psd.children ?? [])
  countLayers(layers, new Budget(), 0)
  const problems = colorProblems(psd)
  if (layers.length > 0) return layOut({ width, height, nodes: layers.map((layer) => toNode(layer, problems)) })
  const plain = { name: 'Background', id: null, visible: true, opacity: 1, blend: 'normal', clip: null, problems }
  return layOut({ width, height, nodes: [{ ...plain, kind: 'layer', read: () => readComposite(psd) }] })
}
