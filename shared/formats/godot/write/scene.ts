/** A tree of nodes, the resources that they use, and the text of their `.tscn` file. */
import { claim } from './names'
import { quoted, type Fields } from './values'

function section(heading: string, fields: Fields = {}): string {
  const lines = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}\n`))
  return `[${heading}]\n${lines.join('')}`
}

export class SceneNode {
  /** Those of its children. */
  private readonly names = new Set<string>()
  private readonly children: SceneNode[] = []
  private fields: Fields = {}

  constructor(
    readonly name: string,
    private readonly type: string,
    private readonly parent: SceneNode | null = null,
  ) {}

  /** From the root. */
  get path(): string {
    return this.steps.join('/') || '.'
  }

  private get steps(): string[] {
    return this.parent ? [...this.parent.steps, this.name] : []
  }

  /** The child's name is the nearest to `wanted` that is allowed and free. */
  add(wanted: string, type: string, fields: Fields = {}): SceneNode {
    const child = new SceneNode(claim(wanted, this.names), type, this)
    this.children.push(child)
    return child.set(fields)
  }

  set(fields: Fields): this {
    this.fields = { ...this.fields, ...fields }
    return this
  }

  pathTo(other: SceneNode): string {
    const [from, to] = [this.steps, other.steps]
    let shared = 0
    while (shared < from.length && from[shared] === to[shared]) shared++
    return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/')
  }

  sections(): string[] {
    const parent = this.parent ? ` parent=${quoted(this.parent.path)}` : ''
    return [
      section(`node name=${quoted(this.name)} type="${this.type}"${parent}`, this.fields),
      ...this.children.flatMap((child) => child.sections()),
    ]
  }
}

export class Scene {
  readonly root: SceneNode
  private readonly textures: readonly string[]
  /** By id. Each comes after those that it uses. */
  private readonly resources = new Map<string, string>()

  /** `pages` are the names of files beside the scene. Their paths are relative, so the folder can be anywhere. */
  constructor(name: string, pages: readonly string[]) {
    this.root = new SceneNode(claim(name, new Set()), 'Node2D')
    this.textures = pages.map((file, i) => section(`ext_resource type="Texture2D" path=${quoted(file)} id="page_${i}"`))
  }

  texture(page: number): string {
    return `ExtResource("page_${page}")`
  }

  /** Gives a reference to it. A label is a plain word, and those of one type and label are one resource. */
  resource(type: string, label: string, fields: Fields): string {
    const id = `${type}_${label}`
    this.resources.set(id, section(`sub_resource type="${type}" id="${id}"`, fields))
    return `SubResource("${id}")`
  }

  text(uid: string): string {
    const heading = section(
      `gd_scene load_steps=${this.textures.length + this.resources.size + 1} format=3 uid=${quoted(uid)}`,
    )
    return [heading, ...this.textures, ...this.resources.values(), ...this.root.sections()].join('\n')
  }
}
