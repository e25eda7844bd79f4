import { createBitmap, opaqueBounds, type Bitmap } from '../../image/bitmap'
import { tidy } from '../../math/scalar'
import { checkCount } from '../../model/counts'
import { EMPTY_PROJECT, IMAGE_DEFAULTS } from '../../model/defaults'
import { LIMITS } from '../../model/limits'
import { validateProject } from '../../model/parse'
import { DEVICE_NAME, foldPath } from '../../model/paths'
import type {
  Animation,
  Bone,
  Constraint,
  Filter,
  Id,
  Image,
  Named,
  Part,
  Project,
  Skin,
  Slot,
} from '../../model/types'
import { Report, type ReportEntry } from '../../report'
import { PixelBudget } from './budget'
import type { ImportedRig } from './reader'

type NamedKind = 'bone' | 'slot' | 'skin' | 'constraint' | 'animation'

/** A path that every system can hold, and that no scan takes for litter. */
function safePath(name: string): string {
  const steps = name
    .replace(/\.(png|jpe?g|webp)$/i, '')
    .split(/[/\\]/)
    .filter((step) => !/^\.*$/.test(step))
    .map((step) =>
      step
        .replace(/[<>:"|?*\p{Cc}]/gu, '_')
        .slice(0, 80)
        .replace(/^[.~ ]|[. ]$|\p{Cs}/gu, '_')
        .replace(DEVICE_NAME, '$&_')
        .replace(/^(node_modules|__MACOSX|@eaDir|\$RECYCLE\.BIN)$|(-autosave|\.tmp|\.bak)(?=\.|$)/gi, '$&_'),
    )
  return steps.slice(-8).join('/') || 'image'
}

/** Bind matrices keep more digits, as they are multiplied by whole images' widths. */
function rounded(value: unknown, field?: string): unknown {
  if (typeof value === 'number') return field === 'bind' ? Number(value.toFixed(8)) + 0 : tidy(value)
  if (Array.isArray(value)) return value.map((entry) => rounded(entry, field))
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, rounded(entry, key)]))
}

/** Gathers an imported rig. Readers push onto its lists, with the ids and names that it hands out. */
export class RigBuilder {
  filter: Filter = 'smooth'
  readonly bones: Bone[] = []
  /** Back to front. */
  readonly slots: Slot[] = []
  readonly parts: Part[] = []
  readonly skins: Skin[] = []
  readonly constraints: Constraint[] = []
  readonly animations: Animation[] = []
  private readonly images: Image[] = []
  private readonly art = new Map<string, Bitmap>()
  private readonly taken = new Map<string, number>()
  private readonly report = new Report()
  private readonly budget = new PixelBudget()
  private count = 0

  /** The document so far, unchecked. Its lists are copies, as lookups remember a list's contents. */
  get project(): Project {
    const { filter, images, bones, slots, parts, skins, constraints, animations } = this
    const lists = { images: [...images], bones: [...bones], slots: [...slots], parts: [...parts], skins: [...skins] }
    return { ...EMPTY_PROJECT, filter, ...lists, constraints: [...constraints], animations: [...animations] }
  }

  /** A name that is taken gets a number, which is reported. */
  identity(kind: NamedKind, wanted: string): Named {
    const name = this.unique(kind, wanted.trim() === '' ? kind : wanted)
    if (name !== wanted) this.note('changed', 'Names must be unique in Sinew, so these got new ones.', name)
    return { id: this.newId(kind), name }
  }

  /** A part's name is unique within its slot and skin. */
  partIdentity(slot: Id, skin: Id | null, wanted: string): Named {
    checkCount('parts', this.parts.length + 1, LIMITS.parts)
    return { id: this.newId('part'), name: this.unique(`${slot} ${skin}`, wanted.trim() === '' ? 'part' : wanted) }
  }

  /** Adds a PNG file under `art/`, named after `name`. Given a size alone, the image is missing, which is reported. */
  addImage(name: string, source: Bitmap | { readonly width: number; readonly height: number }): Image {
    const stem = safePath(name)
    const path = `art/${stem}${this.unique('file', foldPath(stem)).slice(foldPath(stem).length)}.png`
    const [width, height] = [source.width, source.height].map((side) => Math.max(Math.round(side), 1))
    const bitmap = 'data' in source ? (source.data.length > 0 ? source : createBitmap(1, 1)) : null
    if (bitmap) this.budget.add(bitmap.width, bitmap.height)
    if (bitmap) checkCount('images', this.art.size + 1, LIMITS.artFiles)
    if (bitmap) this.art.set(path, bitmap)
    else
      this.note(
        'left out',
        'These images were not found in the rig’s folder. Put them at these paths, or relink them.',
        path,
      )
    const opaque = bitmap ? opaqueBounds(bitmap) : ([0, 0, width, height] as const)
    const image = { id: this.newId('image'), path, ...IMAGE_DEFAULTS, width, height, opaque }
    this.images.push(image)
    return image
  }

  /** Notes that share a message share an entry. */
  note(kind: ReportEntry['kind'], message: string, ...things: string[]): void {
    this.report.note(kind, message, ...things)
  }

  /** Rounds off the numbers and checks the whole. `project` is for a reader that has gone on with edits. */
  finish(project: Project = this.project): ImportedRig {
    return { project: validateProject(rounded(project)), art: this.art, report: this.report.entries }
  }

  private newId(kind: string): Id {
    return `${kind[0]}${++this.count}`
  }

  private unique(scope: string, wanted: string): string {
    let [name, n] = [wanted, this.taken.get(`${scope}\n${wanted}`) ?? 1]
    while (this.taken.has(`${scope}\n${name}`)) name = `${wanted} ${++n}`
    this.taken.set(`${scope}\n${name}`, 1).set(`${scope}\n${wanted}`, n)
    return name
  }
}
