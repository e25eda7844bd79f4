const titled = (mode: string): string => mode.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())

/** Warnings that any layered format can give. Each reads on from "<layer's path>: ". */
export const REASONS = {
  blendMode: (mode: string, standIn: string): string =>
    `its blend mode, ${titled(mode)}, is drawn as ${titled(standIn)}; merge it with the layers under it to keep the look`,
  nothingUnder:
    'nothing lies under it, so the paint program shows it as Normal, but on stage it blends with the background',
  groupOpacity:
    "the group's opacity goes to each of its layers, so they show through each other; tag it [merge] to keep the look",
  groupBlend:
    "the group's blend mode goes to each of its layers, so it doubles where they overlap; tag it [merge] to keep the look",
  isolatedBlending:
    'it now blends with what is behind its group as well; clip it to the layer below, or set the group to Pass Through',
  mergedBlending:
    'once merged, it no longer blends with what is behind its group; clip it to the layer below, or move it out',
  clippedToBlending: 'it is clipped to several layers with blend modes of their own, so its colours are approximate',
} as const
