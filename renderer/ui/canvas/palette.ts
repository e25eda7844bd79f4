const NAMES = ['accent', 'axis-x', 'axis-y', 'ik', 'key', 'warning', 'shape', 'danger', 'bone', 'bone-edge'] as const

export type Palette = Readonly<Record<(typeof NAMES)[number] | 'font', string>>

/** The theme's colours, for what is drawn on a canvas. */
export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element)
  const colours = NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()])
  return { ...Object.fromEntries(colours), font: `${style.fontSize} ${style.fontFamily}` }
}
