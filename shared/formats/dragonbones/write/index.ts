import { InputError } from '../../../errors'

export function writeDragonBones(): never {
  throw new InputError('this format cannot be written yet')
}
