import { InputError } from '../../../errors'

export function writeGltf(): never {
  throw new InputError('this format cannot be written yet')
}
