import { expect, test } from 'vitest'
import { whenUnlocked } from '../../../main/project/locks'

function refusing(times: number, code: string): () => Promise<string> {
  return async () => {
    if (times-- > 0) throw Object.assign(new Error(code), { code })
    return 'renamed'
  }
}

test.each(['EPERM', 'EACCES', 'EBUSY'])('a rename that Windows refuses with %s is tried again', async (code) => {
  expect(await whenUnlocked(refusing(2, code), 'win32', [0, 0])).toBe('renamed')
  await expect(whenUnlocked(refusing(3, code), 'win32', [0, 0])).rejects.toThrow(code)
})

test.each([
  ['linux', 'EACCES'],
  ['win32', 'ENOSPC'],
] as const)('on %s, %s is final', async (platform, code) => {
  await expect(whenUnlocked(refusing(1, code), platform, [0])).rejects.toThrow(code)
})
