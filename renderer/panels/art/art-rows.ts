/** The art panel's tree: folders, files, and the groups and layers of layered files. */
import { keyOf, labelOf, type ArtFile, type Catalog, type Picture } from '../../../shared/art/catalog'
import { missingImages } from '../../../shared/art/reconcile'
import { compareNames, fileNameOf, folderOf, foldPath } from '../../../shared/model/paths'
import type { Image, Project } from '../../../shared/model/types'

export type Usage = 'all' | 'used' | 'unused'

export interface ArtRow {
  readonly id: string
  readonly kind: 'folder' | 'layered' | 'picture' | 'missing' | 'broken'
  readonly name: string
  readonly depth: number
  /** Undefined for a row with nothing under it. */
  readonly expanded?: boolean
  /** All the pictures at and under this row. */
  readonly pictures: readonly Picture[]
  readonly used?: boolean
  readonly file?: ArtFile
  readonly missing?: Image
}

export interface ArtFilter {
  readonly search: string
  readonly usage: Usage
  readonly collapsed: ReadonlySet<string>
}

type Branch = Pick<ArtRow, 'id' | 'kind' | 'name'>

/** The rows above a file or a layer, outermost first. A folder's or a group's id begins the keys of all that is in it. */
function branchesTo({ path, layer }: Pick<Picture, 'path' | 'layer'>): Branch[] {
  const folders = (within: string, prefix: string): Branch[] =>
    [...within.matchAll(/\//g)].map(({ index }) => ({
      id: prefix + within.slice(0, index + 1),
      kind: 'folder',
      name: fileNameOf(within.slice(0, index)),
    }))
  const inside: Branch[] = layer
    ? [{ id: path, kind: 'layered', name: fileNameOf(path) }, ...folders(layer.path, `${path}\0`)]
    : []
  return [...folders(path, ''), ...inside]
}

/** Files come before the folders beside them. */
function compareFiles(a: ArtFile, b: ArtFile): number {
  const [first, second] = [a, b].map(({ path }) => (folderOf(path) ? folderOf(path).split('/') : []))
  const fork = first.findIndex((name, i) => i < second.length && name !== second[i])
  return fork >= 0
    ? compareNames(first[fork], second[fork])
    : first.length - second.length || compareNames(a.path, b.path)
}

interface Node {
  readonly row: Omit<ArtRow, 'depth' | 'pictures'>
  readonly pictures: Picture[]
  readonly children: Map<string, Node>
}

function insert(root: Node, rows: readonly Node['row'][], picture?: Picture): void {
  let node = root
  for (const row of rows) {
    const child: Node = node.children.get(row.id) ?? { row, pictures: [], children: new Map() }
    if (picture) child.pictures.push(picture)
    node.children.set(row.id, child)
    node = child
  }
}

function flatten({ children }: Node, depth: number, isOpen: (id: string) => boolean): ArtRow[] {
  return [...children.values()].flatMap((node) => {
    const expanded = node.children.size > 0 ? isOpen(node.row.id) : undefined
    return [
      { ...node.row, pictures: node.pictures, depth, expanded },
      ...(expanded ? flatten(node, depth + 1, isOpen) : []),
    ]
  })
}

/** Missing art comes first. Layers are listed front first, as paint programs list them. */
export function artRows(
  project: Pick<Project, 'images'>,
  catalog: Catalog,
  { search, usage, collapsed }: ArtFilter,
): ArtRow[] {
  const usedKeys = new Set(project.images.map(keyOf))
  const words = foldPath(search).split(/\s+/)
  const passes = (label: string, used: boolean): boolean =>
    (usage === 'all' || used === (usage === 'used')) && words.every((word) => foldPath(label).includes(word))
  const root: Node = { row: { id: '', kind: 'folder', name: '' }, pictures: [], children: new Map() }

  for (const missing of missingImages(project, catalog)) {
    if (passes(labelOf(missing), true))
      insert(root, [{ id: missing.id, kind: 'missing', name: labelOf(missing), missing }])
  }
  for (const file of catalog.files.toSorted(compareFiles)) {
    const { path, pictures } = file
    if (pictures.length === 0 && passes(path, false)) {
      insert(root, [...branchesTo({ path, layer: null }), { id: path, kind: 'broken', name: fileNameOf(path), file }])
    }
    for (const picture of pictures.toReversed()) {
      const [id, used] = [keyOf(picture), usedKeys.has(keyOf(picture))]
      if (passes(labelOf(picture), used))
        insert(root, [...branchesTo(picture), { id, kind: 'picture', name: picture.name, used }], picture)
    }
  }
  return flatten(root, 0, (id) => search.trim() !== '' || !collapsed.has(id))
}
