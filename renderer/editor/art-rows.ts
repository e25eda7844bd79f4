/** The art panel's tree: folders, files, and the layers of layered files. */
import { keyOf, labelOf, type ArtFile, type Catalog, type Picture } from '../../shared/art/catalog'
import { missingImages } from '../../shared/art/reconcile'
import { compareNames, fileNameOf, foldPath } from '../../shared/model/paths'
import type { Image, Project } from '../../shared/model/types'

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
  readonly used: boolean
  readonly file?: ArtFile
  readonly missing?: Image
}

export interface ArtFilter {
  readonly search: string
  readonly usage: Usage
  readonly collapsed: ReadonlySet<string>
}

const foldersOf = (path: string): string[] => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1))

/** Files come before the folders beside them. */
function compareFiles(a: ArtFile, b: ArtFile): number {
  return compareNames(foldersOf(a.path).at(-1) ?? '', foldersOf(b.path).at(-1) ?? '') || compareNames(a.path, b.path)
}

export function artRows(project: Project, catalog: Catalog, { search, usage, collapsed }: ArtFilter): ArtRow[] {
  const used = new Set(project.images.map(keyOf))
  const words = foldPath(search).split(/\s+/)
  const passes = (label: string, isUsed: boolean): boolean =>
    (usage === 'all' || isUsed === (usage === 'used')) && words.every((word) => foldPath(label).includes(word))
  const isOpen = (id: string): boolean => search.trim() !== '' || !collapsed.has(id)

  const rows: ArtRow[] = missingImages(project, catalog)
    .filter((image) => passes(labelOf(image), true))
    .map((image) => ({
      id: image.id,
      kind: 'missing',
      name: labelOf(image),
      depth: 0,
      pictures: [],
      used: true,
      missing: image,
    }))
  const folders = new Map<string, Picture[]>()

  for (const file of catalog.files.toSorted(compareFiles)) {
    const pictures = file.pictures.filter((picture) => passes(labelOf(picture), used.has(keyOf(picture))))
    if (pictures.length === 0 && !(file.pictures.length === 0 && passes(file.path, false))) continue
    const above = foldersOf(file.path)
    above.forEach((id, depth) => {
      const within = folders.get(id) ?? []
      if (!folders.has(id) && above.slice(0, depth).every(isOpen)) {
        rows.push({
          id,
          kind: 'folder',
          name: fileNameOf(id.slice(0, -1)),
          depth,
          expanded: isOpen(id),
          pictures: within,
          used: false,
        })
      }
      within.push(...pictures)
      folders.set(id, within)
    })
    if (!above.every(isOpen)) continue
    const depth = above.length
    const row = { id: file.path, name: fileNameOf(file.path), depth, pictures, used: false, file }
    if (pictures.length === 0) rows.push({ ...row, kind: 'broken' })
    else if (file.layout) rows.push({ ...row, kind: 'layered', expanded: isOpen(file.path) })
    if (file.layout && !isOpen(file.path)) continue
    for (const picture of pictures.toReversed()) {
      const id = keyOf(picture)
      rows.push({
        id,
        kind: 'picture',
        name: picture.name,
        depth: depth + (file.layout ? 1 : 0),
        pictures: [picture],
        used: used.has(id),
        file,
      })
    }
  }
  return rows
}

/** What rows of the art panel stand for. A file that was followed to a new name drops out. */
export function picturesOfRows(catalog: Catalog, ids: readonly string[]): Picture[] {
  const isUnder = (picture: Picture, id: string): boolean =>
    id === keyOf(picture) || id === picture.path || (id.endsWith('/') && picture.path.startsWith(id))
  return catalog.files.flatMap((file) => file.pictures).filter((picture) => ids.some((id) => isUnder(picture, id)))
}
