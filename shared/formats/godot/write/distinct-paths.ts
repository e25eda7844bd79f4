/**
 * Godot knows a track by a hash of its path alone, and plays two with one hash as one track. In 4.6.0 that is the XOR of
 * the hashes of the path's names, so `arm0/arm1` and `leg0/leg1` may clash, and `eye/eye` always does with `lip/lip`.
 */

/** Godot's hash of a string. */
function hashOf(text: string): number {
  let hash = 5381
  for (const sign of text) hash = (Math.imul(hash, 33) + (sign.codePointAt(0) ?? 0)) | 0
  return hash
}

/** As 4.6.0 works it out, and as the versions before it do. */
function hashesOf(path: string): string[] {
  const mixed = path.split(/[/:]/).reduce((hash, name) => hash ^ hashOf(name), 0)
  return [`names ${mixed}`, `whole ${hashOf(path.replace(':', ''))}`]
}

/**
 * Gives for each path one that leads to the same property and clashes with no other. Most stay as they are. The others
 * start with `./`, or with a way to some of the nodes at `elsewhere` and back.
 */
export function distinctPaths(elsewhere: readonly string[]): (path: string) => string {
  const detours = ['./', ...elsewhere.slice(0, 15).map((path) => `${path}/${'../'.repeat(path.split('/').length)}`)]
  const spellings = new Map<string, string>()
  const taken = new Set<string>()

  function freeSpelling(path: string): string {
    for (let choice = 0; choice < 2 ** detours.length; choice++) {
      const spelling = detours.filter((_, bit) => (choice >> bit) & 1).join('') + path
      if (!hashesOf(spelling).some((hash) => taken.has(hash))) return spelling
    }
    return path
  }

  return (path) => {
    const spelling = spellings.get(path) ?? freeSpelling(path)
    spellings.set(path, spelling)
    for (const hash of hashesOf(spelling)) taken.add(hash)
    return spelling
  }
}
