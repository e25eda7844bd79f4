import { setTimeout } from 'node:timers/promises'
import { codeOf } from '../file-errors'

/** About two and a half seconds in all. */
const WAITS_MS = [10, 20, 40, 80, 160, 320, 640, 1280]

/**
 * Windows refuses a rename while either file is open elsewhere, as it briefly is in a virus scanner, an indexer or a
 * sync client. It reports that as a lack of permission, which on other systems is final.
 */
export async function whenUnlocked<T>(
  work: () => Promise<T>,
  platform: NodeJS.Platform = process.platform,
  waits: readonly number[] = WAITS_MS,
): Promise<T> {
  const codes = platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY']
  for (const wait of waits) {
    try {
      return await work()
    } catch (error) {
      if (!codes.includes(codeOf(error) ?? '')) throw error
      await setTimeout(wait)
    }
  }
  return work()
}
