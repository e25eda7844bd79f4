import { XmlElement } from '@rgrove/parse-xml'
import { LIMITS } from '../../../model/limits'
import type { Bitmap } from '../../bitmap'
import type { Budget, SourceNode } from '../layers/source'

export interface StackContext {
  readonly budget: Budget
  /** Checks an image in the archive and returns what decodes it, or null when it is not a PNG. */
  open(source: string): (() => Bitmap) | null
  readonly depth: number
  /** The offset of the stacks around. */
  readonly x: number
  readonly y: number
}

/** Operators whose names, without their prefix, are not Photoshop's. */
const MODES = new Map([
  ['src over', 'normal'],
  ['src atop', 'normal'],
  ['plus', 'linear dodge'],
  ['add', 'linear dodge'],
  ['dodge', 'color dodge'],
  ['burn', 'color burn'],
  ['diff', 'difference'],
  ['luminize', 'luminosity'],
])
const ERASERS = new Set(['dst out', 'dst in', 'dst atop', 'erase', 'clear'])

export function numberOf({ attributes }: XmlElement, name: string, fallback: number): number {
  const value = attributes[name] ? Number(attributes[name]) : fallback
  if (!(Math.abs(value) <= LIMITS.magnitude)) throw new Error(`Invalid ${name}`)
  return value
}

export function elementsOf({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement)
}

function toNode(element: XmlElement, context: StackContext): SourceNode {
  context.budget.addLayer(context.depth)
  const attributes: Partial<Record<string, string>> = element.attributes
  const operator = (attributes['composite-op'] ?? 'svg:src-over').replace(/^.*:/, '').replace(/[-_]/g, ' ')
  const common = {
    name: attributes.name ?? '',
    id: attributes.uuid || attributes.id || null,
    visible: attributes.visibility !== 'hidden',
    opacity: Math.min(1, Math.max(0, numberOf(element, 'opacity', 1))),
    blend: MODES.get(operator) ?? operator,
    clip: operator === 'src atop' || attributes['alpha-preserve'] === 'true' ? ('stack' as const) : null,
    problems: [],
  }
  const omit = (reason: string): SourceNode => ({ ...common, kind: 'omission', problems: [reason] })
  if (ERASERS.has(operator)) return omit('layers that erase are not applied; merge it with the layers under it')
  const x = context.x + Math.round(numberOf(element, 'x', 0))
  const y = context.y + Math.round(numberOf(element, 'y', 0))
  if (element.name === 'stack') {
    const isolated = attributes.isolation !== 'auto' || common.opacity < 1 || common.blend !== 'normal'
    const children = readStack(element, { ...context, depth: context.depth + 1, x, y })
    return { ...common, kind: 'group', isolated, children }
  }
  if (element.name === 'filter') return omit('a filter layer is not drawn; merge it into the layers that it changes')
  const decode = attributes.src ? context.open(attributes.src) : null
  if (!decode) return omit('the file holds no pixels for this layer, so it is not drawn; make it a paint layer')
  return { ...common, kind: 'layer', read: () => ({ left: x, top: y, bitmap: decode() }) }
}

/** Back to front, where the file lists them front to back. */
export function readStack(stack: XmlElement, context: StackContext): SourceNode[] {
  return elementsOf(stack)
    .filter(({ name }) => ['stack', 'layer', 'filter', 'text'].includes(name))
    .reverse()
    .map((element) => toNode(element, context))
}
