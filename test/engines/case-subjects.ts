import { documentOf } from '../support/documents'

/** Makes rigs of one root and the given bitmaps, plus what a case's spec says. */
export const subjectsWith =
  (art) =>
  (spec, name = 'case') => ({
    name,
    skins: [],
    bitmaps: new Map(Object.entries(art)),
    project: documentOf({
      images: Object.entries(art).map(([id, { width, height }]) => ({ id, width, height })),
      bones: [{ id: 'root' }],
      ...spec,
    }),
  })

export const keys = (target, property, ...list) => ({
  target,
  property,
  keys: list.map(([time, value, more]) => ({ time, value, ...more })),
})
