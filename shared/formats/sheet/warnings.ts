import { SAFE_SIDE, type Packing, type Page } from '../../image/atlas'

/** Of a sheet that has several pages, or one that is larger than was asked for or than every phone takes. */
export function pageWarnings(pages: readonly Pick<Page, 'width' | 'height'>[], { pageSide }: Packing): string[] {
  const largerThan = (side: number): string | undefined =>
    pages
      .filter(({ width, height }) => Math.max(width, height) > side)
      .map(({ width, height }) => `${width}×${height} px`)
      .at(0)
  const [overAsked, overSafe] = [largerThan(pageSide ?? Infinity), largerThan(SAFE_SIDE)]
  const warnings: string[] = []
  if (pages.length > 1)
    warnings.push(`The frames fill ${pages.length} sheets. Load them all, or lower the scale or the frame rate.`)
  if (overAsked)
    warnings.push(`A sheet is ${overAsked}, as one frame does not fit ${pageSide} px. A lower scale makes it smaller.`)
  else if (overSafe)
    warnings.push(
      `${pages.length > 1 ? 'A' : 'The'} sheet is ${overSafe}, and some phones stop at ${SAFE_SIDE}. A lower scale or frame rate makes it smaller.`,
    )
  return warnings
}
