import { BufferAttribute, BufferGeometry, DynamicDrawUsage, Group, Mesh, Sphere, type Texture } from 'three'
import type { Id } from '../../shared/model/types'
import type { Rig, RigPart } from '../../shared/pose/rig'
import type { ShownPart } from '../../shared/pose/posed'
import { PartMaterial, type Wash } from './part-material'

type PartMesh = Mesh<BufferGeometry, PartMaterial>

export function geometryOf({ uvs, triangles }: RigPart): BufferGeometry {
  const geometry = new BufferGeometry()
  geometry.setAttribute('position', new BufferAttribute(new Float32Array(uvs.length), 2).setUsage(DynamicDrawUsage))
  geometry.setAttribute('uv', new BufferAttribute(uvs, 2))
  geometry.setIndex(new BufferAttribute(triangles, 1))
  // Draw order is given and nothing is culled, so Three need not measure it.
  geometry.boundingSphere = new Sphere()
  return geometry
}

/** A mesh for each part of a rig. */
export class RigView extends Group {
  private readonly meshes = new Map<Id, PartMesh>()

  /**
   * A part without a texture is not drawn. With a wash the parts are drawn front first against the depth buffer, so
   * that none shows through another.
   */
  show(rig: Rig, art: readonly ShownPart[], textureOf: (image: Id) => Texture | undefined, wash?: Wash): void {
    const alive = new Set(rig.parts.map(({ id }) => id))
    for (const [id, mesh] of this.meshes) {
      mesh.visible = false
      if (!alive.has(id)) this.drop(id, mesh)
    }
    art.forEach((shown, order) => {
      const texture = textureOf(shown.part.image)
      if (!texture) return
      const mesh = this.meshFor(shown.part)
      const position = mesh.geometry.getAttribute('position')
      position.array.set(shown.vertices)
      position.needsUpdate = true
      mesh.material.show(texture, shown, wash)
      mesh.renderOrder = wash ? -order : order
      mesh.visible = true
    })
  }

  release(): void {
    for (const [id, mesh] of this.meshes) this.drop(id, mesh)
  }

  private meshFor(part: RigPart): PartMesh {
    let mesh = this.meshes.get(part.id)
    if (mesh && mesh.geometry.getAttribute('uv').array !== part.uvs) {
      mesh.geometry.dispose()
      mesh.geometry = geometryOf(part)
    }
    if (!mesh) {
      mesh = Object.assign(new Mesh(geometryOf(part), new PartMaterial()), { frustumCulled: false })
      this.meshes.set(part.id, mesh)
      this.add(mesh)
    }
    return mesh
  }

  private drop(id: Id, mesh: PartMesh): void {
    this.meshes.delete(id)
    this.remove(mesh)
    mesh.geometry.dispose()
    mesh.material.dispose()
  }
}
