import { z } from 'zod'
import { DEFAULT_PREFERENCES, MOST_ONIONS, type Preferences } from '../../shared/preferences'

const FIELDS = {
  axes: z.enum(['local', 'parent', 'world']),
  snapPixels: z.boolean(),
  snapJoints: z.boolean(),
  snapGrid: z.boolean(),
  snapAngles: z.boolean(),
  angleStep: z.number().min(1).max(180),
  showGrid: z.boolean(),
  pixelPreview: z.boolean(),
  gridSize: z.number().min(1).max(10_000),
  showShapes: z.boolean(),
  background: z.string().regex(/^#[\da-f]{6}$/i),
  checkers: z.boolean(),
  scrolling: z.enum(['auto', 'zoom', 'pan']),
  autoKey: z.boolean(),
  onionSkins: z.boolean(),
  onionsBefore: z.number().min(0).max(MOST_ONIONS),
  onionsAfter: z.number().min(0).max(MOST_ONIONS),
  onionsBy: z.enum(['frames', 'keys']),
  onionStep: z.number().min(1).max(100),
  motionPaths: z.boolean(),
  checklist: z.boolean(),
  keys: z.record(z.string(), z.array(z.string())),
  sizes: z.record(z.string(), z.number().positive()),
  tabs: z.record(z.string(), z.string()),
} satisfies { [Name in keyof Preferences]: z.ZodType<Preferences[Name]> }

export const preferenceChanges = z.object(FIELDS).partial()

/** Each value that is missing or unfit has its default, and the others are kept. */
export function readPreferences(stored: Readonly<Record<string, unknown>>): Preferences {
  const fit = Object.entries(FIELDS).filter(([name, field]) => field.safeParse(stored[name]).success)
  return { ...DEFAULT_PREFERENCES, ...Object.fromEntries(fit.map(([name]) => [name, stored[name]])) }
}
