import { InputError } from '../shared/errors'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the drive is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a file is in the place of a folder',
  EEXIST: 'a file of that name is in the way',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}

/** Why a file could not be read or written, in plain words. Any other error is a fault of ours, and is thrown on. */
export function causeOf(error: unknown): string {
  if (error instanceof InputError) return error.message
  if (error instanceof Error && 'syscall' in error) return CAUSES[codeOf(error) ?? ''] ?? error.message
  throw error
}

/** Runs work on a file, so that a failure names the file and the cause. */
export async function atFile<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`, { cause: error })
  }
}
