import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ArtLibrary } from '../../../main/art/library'
import { loadProject } from '../../../main/project/load'
import { compileRig, createPose, evaluate, setSkins } from '../../../runtime'
import { findProblems } from '../../../shared/art/problems'
import { FORMAT_VERSION } from '../../../shared/model/defaults'
import { migrate, MIGRATIONS, NewerFormatError } from '../../../shared/model/migrate'
import { parseProject } from '../../../shared/model/parse'
import { PROPERTIES } from '../../../shared/model/properties'
import { serializeProject } from '../../../shared/model/serialize'
import { decodeText } from '../../../shared/text'
import { frozenFolder, frozenText } from '../../support/frozen'
import { damageTo, fuzz, mutationsOf } from '../../support/mutations'
import { posedAt } from '../../support/rig-files'

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2))

describe.each(Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1))('the frozen files of format %i', (format) => {
  const poses = JSON.parse(frozenText('poses.json', format))
  const expected = poses.map(({ bones, parts }) => ({
    bones: Object.fromEntries(Object.entries<number[]>(bones).map(([name, matrix]) => [name, near(matrix)])),
    parts: parts.map(({ slot, tint, vertices }) => ({ slot, tint: near(tint), vertices: near(vertices) })),
  }))

  test('open with all their art as it was last seen, and give the frozen poses', async () => {
    const { project, catalog } = await loadProject(new ArtLibrary(join(frozenFolder(format), 'project')))
    expect(project).toEqual(parseProject(frozenText('project/sinew.json', format), { folderName: 'project' }))
    expect(findProblems(project, catalog).filter(({ severity }) => severity === 'error')).toEqual([])
    const found = poses.map(({ animation, time, skins }) => {
      const posed = posedAt(project, animation, time, skins)
      return {
        bones: Object.fromEntries(project.bones.map(({ id, name }) => [name, posed.world(id)])),
        parts: posed.shownParts().map(({ slot, tint, vertices }) => ({
          slot: project.slots.find(({ id }) => id === slot).name,
          tint: [...tint],
          vertices: [...vertices],
        })),
      }
    })
    expect(found).toEqual(expected)
  })

  test('give the same poses in the runtime', () => {
    const rig = compileRig(frozenText('runtime/project.json', format))
    const pose = createPose(rig)
    const found = poses.map(({ animation, time, skins }) => {
      setSkins(rig, pose, skins)
      evaluate(rig, pose, animation, time)
      const shown = [...pose.drawOrder].flatMap((slot) => rig.parts[pose.slotParts[slot]] ?? [])
      return {
        bones: Object.fromEntries(rig.boneNames.map((name, i) => [name, [...pose.world.subarray(i * 6, i * 6 + 6)]])),
        parts: shown
          .filter(({ page }) => page >= 0)
          .map(({ slot, start, end }) => ({
            slot: rig.slotNames[slot],
            tint: [...pose.tints.subarray(slot * 4, slot * 4 + 4)],
            vertices: [...pose.vertices.subarray(start, end)],
          })),
      }
    })
    expect(found).toEqual(expected)
  })
})

describe('the frozen project of the present format', () => {
  const text = frozenText('project/sinew.json', FORMAT_VERSION)

  test('is saved byte for byte, and keys every property', () => {
    const project = parseProject(text)
    expect(serializeProject(project)).toBe(text)
    const keyed = project.animations.flatMap(({ tracks }) => tracks.map(({ property }) => property))
    expect(keyed).toEqual(expect.arrayContaining([...Object.keys(PROPERTIES), 'part', 'deform']))
  })

  test('with values changed at random gives a clear error, or a project that can be posed and saved', async () => {
    const read = (data: unknown) => ({ project: parseProject(serializeProject(parseProject(JSON.stringify(data)))) })
    expect(await fuzz(mutationsOf(JSON.parse(text)), read, 150)).toBeGreaterThan(0.1)
  })

  test('with bytes changed at random gives a clear error or a project', async () => {
    await fuzz(damageTo(text), (bytes) => ({ project: parseProject(decodeText(bytes)) }), 200)
  })
})

describe('migration', () => {
  const steps = [({ a, ...rest }) => ({ ...rest, b: a }), (data) => ({ ...data, b: data.b * 2 })]

  test('has a step from each earlier format', () => {
    expect(MIGRATIONS).toHaveLength(FORMAT_VERSION - 1)
  })

  test.each([
    [{ format: 1, a: 5, mine: 1 }, 10],
    [{ format: 2, b: 4, mine: 1 }, 8],
    [{ format: 3, b: 4, mine: 1 }, 4],
  ])('takes %j through the later steps, in order', (data, b) => {
    expect(migrate(Object.freeze(data), steps)).toEqual({ format: 3, b, mine: 1 })
  })

  test('makes a target of each export setup of format 1, and changes nothing else', () => {
    const { export: exports, format, ...rest } = JSON.parse(frozenText('project/sinew.json', 1))
    const migrated = migrate({ ...rest, format, export: { ...exports, mine: 1 } }, MIGRATIONS, {
      wornSkins: ['gold', 'gone'],
    })
    const [{ skipped, allSkins, ...sinew }, sheet] = exports.setups.toReversed()
    const targets = [
      {
        ...sinew,
        name: 'Sinew runtime',
        keepUpToDate: null,
        animations: ['dance', 'turn', 'settings'],
        skins: [],
        startSkins: ['gold'],
      },
      { ...sheet, name: 'Sprite sheet', keepUpToDate: false, animations: null, startSkins: ['gold'] },
    ]
    expect(migrated).toEqual({
      ...rest,
      format: 2,
      export: { mine: 1, targets: targets.map((it) => expect.objectContaining(it)) },
    })
  })

  test('of a format 1 project with values changed at random gives a clear error or a project', async () => {
    const data = JSON.parse(frozenText('project/sinew.json', 1))
    const read = (exports) => ({ project: parseProject(JSON.stringify({ ...data, export: exports })) })
    expect(await fuzz(mutationsOf(data.export), read, 100)).toBeGreaterThan(0.1)
  })

  test('tells a newer format from damage', () => {
    expect(() => migrate({ format: 4 }, steps)).toThrow(NewerFormatError)
  })
})
