import { InputError } from '../../../errors'

export function writeGodot(): never {
  throw new InputError('this format cannot be written yet')
}
