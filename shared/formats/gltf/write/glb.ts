/** The binary side of a file: accessors, their buffer, and the container. */

const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 } as const
type Shape = keyof typeof SIZES
type Numbers = Float32Array | Uint16Array | Uint32Array

const VERTICES = 34962
const INDICES = 34963

const componentOf = (data: Numbers): number =>
  data instanceof Float32Array ? 5126 : data instanceof Uint32Array ? 5125 : 5123
const aligned = (length: number): number => Math.ceil(length / 4) * 4

function limitsOf(data: Numbers, size: number): { min: number[]; max: number[] } {
  const [min, max] = [Infinity, -Infinity].map((start) => new Array<number>(size).fill(start))
  data.forEach((value, i) => {
    min[i % size] = Math.min(min[i % size], value)
    max[i % size] = Math.max(max[i % size], value)
  })
  return { min, max }
}

/** glTF allows no empty list. */
export const unlessEmpty = <T>(list: readonly T[]): readonly T[] | undefined => (list.length > 0 ? list : undefined)

/** Its methods give the index of what they add. */
export class Glb {
  private readonly accessors: object[] = []
  private readonly views: { byteOffset: number; data: ArrayBufferView; target?: number }[] = []
  private readonly known = new Map<string, number>()
  private length = 0

  view(data: ArrayBufferView, target?: number): number {
    const byteOffset = this.length
    this.length += aligned(data.byteLength)
    return this.views.push({ byteOffset, data, target }) - 1
  }

  attribute(data: Numbers, type: Shape): number {
    return this.accessor(data, type, { bufferView: this.view(data, VERTICES) })
  }

  indices(values: readonly number[]): number {
    // The largest number of a type is not an index: it restarts a strip.
    const data = (values.some((value) => value >= 0xffff) ? Uint32Array : Uint16Array).from(values)
    return this.accessor(data, 'SCALAR', { bufferView: this.view(data, INDICES) })
  }

  /** Equal lists are stored once. */
  floats(values: readonly number[], type: Shape): number {
    const data = Float32Array.from(values)
    const key = `${type} ${data.join()}`
    const index = this.known.get(key) ?? this.accessor(data, type, { bufferView: this.view(data) })
    this.known.set(key, index)
    return index
  }

  /** Stores only the elements that are not all zeros, and the first, as there must be one. */
  sparse(data: Float32Array, type: Shape): number {
    const size = SIZES[type]
    const elementAt = (i: number): number[] => [...data.subarray(i * size, (i + 1) * size)]
    const places = new Set([0])
    data.forEach((value, i) => value !== 0 && places.add(Math.floor(i / size)))
    const indices = Uint32Array.from(places)
    return this.accessor(data, type, {
      sparse: {
        count: places.size,
        indices: { bufferView: this.view(indices), componentType: componentOf(indices) },
        values: { bufferView: this.view(Float32Array.from([...places].flatMap(elementAt))) },
      },
    })
  }

  /** The whole file, with the rest of its JSON given. */
  bytes(document: object): Uint8Array {
    const bufferViews = this.views.map(({ data, ...view }) => ({ buffer: 0, byteLength: data.byteLength, ...view }))
    const json = new TextEncoder().encode(
      JSON.stringify({
        ...document,
        accessors: unlessEmpty(this.accessors),
        bufferViews: unlessEmpty(bufferViews),
        buffers: this.length > 0 ? [{ byteLength: this.length }] : undefined,
      }),
    )
    const jsonEnd = 20 + aligned(json.length)
    const file = new Uint8Array(jsonEnd + (this.length > 0 ? 8 + this.length : 0))
    const words = new Uint32Array(file.buffer)
    const [GLTF, JSON_CHUNK, BINARY_CHUNK, SPACE] = [0x46546c67, 0x4e4f534a, 0x004e4942, 0x20]
    words.set([GLTF, 2, file.length, jsonEnd - 20, JSON_CHUNK])
    file.fill(SPACE, 20, jsonEnd).set(json, 20)
    if (this.length > 0) words.set([this.length, BINARY_CHUNK], jsonEnd / 4)
    for (const { byteOffset, data } of this.views)
      file.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), jsonEnd + 8 + byteOffset)
    return file
  }

  /** Positions and key times must state their limits. */
  private accessor(data: Numbers, type: Shape, storage: object): number {
    const limits = data instanceof Float32Array && (type === 'VEC3' || type === 'SCALAR') && limitsOf(data, SIZES[type])
    const count = data.length / SIZES[type]
    return this.accessors.push({ ...storage, componentType: componentOf(data), type, count, ...limits }) - 1
  }
}
