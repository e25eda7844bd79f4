/** Runs in the page: a game that loads an export with Pixi's own loader, and draws it when the test asks. */
import { PixiFactory } from 'pixi-dragonbones-runtime'
import { AnimatedSprite, Application, Assets, Container, Matrix, Sprite } from 'pixi.js'
import { bonesOf, stepperOf } from './dragonbones-pose'

PixiFactory.useSharedTicker = false
const app = new Application()
let hero, step, sheet

async function start({ width, height }, background) {
  await app.init({ width, height, background, preference: 'webgl', autoStart: false, antialias: false })
  document.body.append(app.canvas)
}

function picture() {
  app.render()
  return app.canvas.toDataURL().split(',')[1]
}

async function loadRig({ names, skin }) {
  const { factory } = PixiFactory
  const load = (name) => Assets.load(encodeURIComponent(name))
  const { name } = factory.parseDragonBonesData(await load(names.find((file) => file.endsWith('_ske.json'))))
  for (const file of names.filter((other) => /_tex(_\d+)?\.json$/.test(other))) {
    const atlas = await load(file)
    factory.parseTextureAtlasData(atlas, await load(atlas.imagePath))
  }
  hero = factory.buildArmatureDisplay(name, name, skin)
  step = stepperOf(hero.armature)
}

/** `canvas.view` is from the world, y up, to pixels. Pixi's y points down already. */
async function showRig({ canvas, background }) {
  await start(canvas, background)
  const [a, b, c, d, x, y] = canvas.view
  const holder = app.stage.addChild(new Container())
  holder.setFromMatrix(new Matrix(a, b, -c, -d, x, y))
  holder.addChild(hero)
}

/** From what Pixi is about to draw, and not from the runtime's own lists. */
function partsShown() {
  const slots = new Map(hero.armature.getSlots().map((slot) => [slot.display, slot.name]))
  return hero.children
    .filter((child) => child.visible && slots.has(child))
    .map((child) => {
      child.updateLocalTransform()
      const { a, b, c, d, tx, ty } = child.localTransform
      const own = child instanceof Sprite ? null : [...child.vertices]
      const vertices = own?.flatMap((x, i) =>
        i % 2 === 0 ? [a * x + c * own[i + 1] + tx, -(b * x + d * own[i + 1] + ty)] : [],
      )
      const tint = [...[16, 8, 0].map((shift) => ((child.tint >> shift) & 255) / 255), child.alpha]
      return { slot: slots.get(child), vertices, tint }
    })
}

function poseAt({ animation, time }) {
  if (animation !== null) step(animation, time)
  return { animation, time, bones: bonesOf(hero.armature, -1), parts: partsShown() }
}

/** As JSON, which crosses to the test much faster than objects do. */
const posesAt = (moments) => JSON.stringify(moments.map(poseAt))

function rigPicture(moment) {
  poseAt(moment)
  return picture()
}

/** Gives the animations that Pixi's own lists have whole, with their lengths. */
async function loadSheet({ name, canvas, background }) {
  await start(canvas, background)
  sheet = await Assets.load(name)
  const lists = [sheet, ...sheet.linkedSheets].flatMap(({ animations }) => Object.entries(animations))
  return Object.fromEntries(lists.map(([animation, textures]) => [animation, textures.filter(Boolean).length]))
}

/** Every frame of an animation, with its pivot on the world's origin. */
function sheetPictures({ animation, origin }) {
  const sprite = sheet.animations[animation]
    ? new AnimatedSprite(sheet.animations[animation])
    : AnimatedSprite.fromFrames(sheet.data.meta.animations[animation].frames)
  sprite.updateAnchor = true
  sprite.position.set(...origin)
  app.stage.removeChildren()
  app.stage.addChild(sprite)
  return sprite.textures.map((_, frame) => {
    sprite.gotoAndStop(frame)
    return picture()
  })
}

Object.assign(globalThis, { game: { loadRig, showRig, posesAt, rigPicture, loadSheet, sheetPictures } })
