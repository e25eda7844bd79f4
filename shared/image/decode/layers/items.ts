import type { SourceNode } from './source'

export type Tag = 'bone' | 'merge' | 'skin' | 'ignore' | 'outfit'

/** A layer or group with its name read. */
export interface Item {
  readonly node: SourceNode
  readonly name: string
  readonly path: string
  /** With no number added to a repeated name. */
  readonly plainPath: string
  readonly tags: ReadonlySet<Tag>
  readonly isPivot: boolean
  readonly children: readonly Item[]
}

const TAG = /\s*\[\s*(bone|merge|skin|ignore)\s*\]\s*/gi

/** How files that were painted for SkelForm name an outfit's group. */
const STYLE = /^\$"(.+)"$/

function readName({ name: written, kind }: SourceNode): { name: string; tags: Set<Tag> } {
  const outfit = kind === 'group' ? STYLE.exec(written)?.[1] : undefined
  const text = outfit ?? written
  const tags = new Set(Array.from(text.matchAll(TAG), (match) => match[1].toLowerCase() as Tag))
  if (outfit !== undefined) tags.add('outfit')
  const name = text.replace(TAG, ' ').trim().normalize('NFC')
  return { name: name || (kind === 'group' ? 'Group' : 'Layer'), tags }
}

/**
 * A repeated name gets " (2)", " (3)" … in its path, counted from the back. Empty and ignored layers count too, so that
 * painting on one does not hand its path to another.
 */
export function nameItems(
  nodes: readonly SourceNode[],
  prefix = '',
  plainPrefix = '',
  taken = new Set<string>(),
): Item[] {
  const named = nodes.map((node) => ({ node, ...readName(node) }))
  const names = new Set(named.map(({ name }) => name))
  return named.map(({ node, name, tags }) => {
    // A group may share its path with a layer, unless it is merged into one.
    const suffix = node.kind === 'group' && !tags.has('merge') ? '/' : ''
    let unique = name
    for (let count = 2; taken.has(prefix + unique + suffix) || (unique !== name && names.has(unique)); count++) {
      unique = `${name} (${count})`
    }
    const [path, plainPath] = [prefix + unique, plainPrefix + name]
    taken.add(path + suffix)
    const children = node.kind === 'group' ? nameItems(node.children, `${path}/`, `${plainPath}/`, taken) : []
    return {
      node,
      name,
      path,
      plainPath,
      tags,
      isPivot: node.kind === 'layer' && name.toLowerCase() === '$pivot',
      children,
    }
  })
}
