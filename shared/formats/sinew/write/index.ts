import { InputError } from '../../../errors'

export function writeSinew(): never {
  throw new InputError('this format cannot be written yet')
}
