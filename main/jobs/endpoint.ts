import type { MessagePort, Transferable, Worker } from 'node:worker_threads'
import { transferHandlers, type Endpoint } from 'comlink'
import { InputError, messageOf } from '../../shared/errors'

// Keeps bad input apart from our own faults on the way between threads.
const thrown = transferHandlers.get('throw')
if (thrown) {
  transferHandlers.set('throw', {
    canHandle: thrown.canHandle,
    serialize: (wrapper) => {
      const { value } = wrapper as { value: unknown }
      return [{ message: messageOf(value), isInput: value instanceof InputError }, []]
    },
    deserialize: (sent) => {
      const { message, isInput } = sent as { message: string; isInput: boolean }
      throw isInput ? new InputError(message) : new Error(message)
    },
  })
}

/** Either end of a worker thread, as Comlink wants it. */
export function endpointOf(port: Worker | MessagePort): Endpoint {
  return {
    postMessage: (message, transfer) => port.postMessage(message, transfer as Transferable[]),
    addEventListener: (_type, listener) =>
      void port.on('message', (data) => (listener as (event: object) => void)({ data })),
    removeEventListener: () => undefined,
  }
}
