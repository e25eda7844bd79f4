import { InputError } from '../../../errors'

export function writeSkelForm(): never {
  throw new InputError('this format cannot be written yet')
}
