import { meshWorld } from '../../../shared/edit/mesh/space'
import { pointsOf } from '../../../shared/math/polygon'
import type { Mesh } from '../../../shared/model/types'
import { icons } from '../../ui/icons'
import type { ArtLook } from './kind'

export const MESH_LOOK: ArtLook<Mesh> = {
  title: 'Mesh',
  icon: icons.image,
  scales: true,
  hasCorners: false,
  help: null,
  world: (mesh, posed) => meshWorld(posed, mesh),
  outline(mesh, shown) {
    const vertices = pointsOf(shown.vertices)
    return mesh.outline.map((loop) => loop.map((vertex) => vertices[vertex]))
  },
}
