import { EMPTY_CATALOG, keyOf, pictureOf, type Catalog, type Picture } from '../../../shared/art/catalog'
import { findProblems } from '../../../shared/art/problems'
import { missingImages } from '../../../shared/art/reconcile'
import type { PixelSource } from '../../../shared/bridge'
import type { Bitmap } from '../../../shared/image/bitmap'
import type { Id, Image, Project } from '../../../shared/model/types'
import type { Document } from './document.svelte'

/** The catalog of the project's art, and the pixels of what the document uses. */
export class ArtStore {
  catalog = $state.raw(EMPTY_CATALOG)
  private fresh = $state.raw<ReadonlySet<string>>(new Set())
  polling = $state(false)
  /** By hash. */
  bitmaps = $state.raw<ReadonlyMap<string, Bitmap>>(new Map())

  private queue = Promise.resolve()

  constructor(
    private readonly document: Document,
    private readonly pixels: PixelSource,
  ) {}

  private readonly images = $derived.by(() => this.document.project.images)

  readonly missingImages: ReadonlySet<Id> = $derived.by(
    () => new Set(missingImages({ images: this.images }, this.catalog).map(({ id }) => id)),
  )

  readonly problems = $derived.by(() => findProblems(this.document.committed, this.catalog))

  /** Resolves once every catalog received so far is shown. */
  get settled(): Promise<void> {
    return this.queue
  }

  /** Runs updates one after another. `update` must not reject. */
  enqueue(update: () => Promise<void>): void {
    this.queue = this.queue.then(update)
  }

  get pictures(): Picture[] {
    return this.catalog.files.flatMap((file) => file.pictures)
  }

  /** Undefined while it loads, and when it is missing. */
  readonly bitmapOf = (image: Image): Bitmap | undefined => {
    const picture = pictureOf(this.catalog, image)
    return picture && this.bitmaps.get(picture.hash)
  }

  /** Whether the latest save changed or brought this picture. */
  isFresh(picture: Picture): boolean {
    return this.fresh.has(keyOf(picture))
  }

  isMissing(image: Image): boolean {
    return this.catalog.complete && !pictureOf(this.catalog, image)
  }

  lacksPixels(images: readonly Image[]): boolean {
    return images.some((image) => !this.isMissing(image) && !this.bitmapOf(image))
  }

  isLoading({ images }: Project): boolean {
    return !this.catalog.complete || this.lacksPixels(images)
  }

  /** Fetches the pixels that a document needs and that are not here yet. Unchanged layers are never fetched twice. */
  async load(project: Pick<Project, 'images'>, catalog: Catalog = this.catalog): Promise<void> {
    const hashes = new Set(project.images.flatMap((image) => pictureOf(catalog, image)?.hash ?? []))
    const wanted = [...hashes].filter((hash) => !this.bitmaps.has(hash))
    const fetched = await Promise.all(wanted.map(async (hash) => ({ hash, bitmap: await this.pixels(hash) })))
    // All at once, so that the stage is drawn once.
    const news = fetched.flatMap(({ hash, bitmap }) =>
      bitmap && !this.bitmaps.has(hash) ? [[hash, bitmap] as const] : [],
    )
    if (news.length > 0) this.bitmaps = new Map([...this.bitmaps, ...news])
  }

  show(catalog: Catalog): void {
    const before = this.catalog
    this.catalog = catalog
    const { pictures } = this
    const changed = before.complete
      ? pictures.filter((picture) => pictureOf(before, picture)?.hash !== picture.hash)
      : []
    if (changed.length > 0) this.fresh = new Set(changed.map(keyOf))
    const alive = new Set(pictures.map((picture) => picture.hash))
    this.bitmaps = new Map([...this.bitmaps].filter(([hash]) => alive.has(hash)))
  }
}
