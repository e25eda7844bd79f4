/** Apart from the rest, as it is the one limit that games load with the runtime. */
export const MOST_MIX = 100

/** Bounds well above real use, checked before anything is allocated for them. */
export const LIMITS = {
  /** Pixels along one side of an image, a layer or an exported picture. */
  imageSide: 16_384,
  /** Pixels in one image, layer or exported picture. */
  imagePixels: 8192 * 8192,
  /** Pixels in all the layers of one layered file. */
  layeredPixels: 4 * 8192 * 8192,
  layers: 4000,
  artFileBytes: 1024 ** 3,
  projectFileBytes: 256 * 1024 ** 2,
  /** In any JSON file: how deep lists and objects nest, how many there are, and how many values they hold in all. */
  jsonDepth: 100,
  jsonGroups: 8_000_000,
  jsonValues: 32_000_000,
  /** In one project. */
  images: 100_000,
  bones: 100_000,
  slots: 100_000,
  parts: 200_000,
  skins: 10_000,
  constraints: 20_000,
  animations: 10_000,
  keys: 2_000_000,
  targets: 200,
  /** Characters in the path of a target's folder. */
  pathLength: 4096,
  /** Bones from a root to a leaf. */
  boneDepth: 5000,
  /** The same in a Spine or DragonBones rig, whose readers work through each bone's ancestors. */
  importedDepth: 500,
  /** Pictures in an imported atlas, and files in an archive. */
  atlasRegions: 50_000,
  archiveEntries: 50_000,
  /** Art files in a project folder, and folders and other files looked through to find them. */
  artFiles: 5000,
  folderEntries: 50_000,
  /** How many of those are watched for changes. */
  watchedEntries: 10_000,
  watchedFolders: 1000,
  /** The size of any number in the document. */
  magnitude: 1e9,
  /** In one mesh. */
  vertices: 20_000,
  stiffness: 10_000,
  damping: 1000,
  /** The size of a follow's mix. */
  mix: MOST_MIX,
  fps: 240,
  /** Seconds in one animation. */
  duration: 3600,
  exportFrames: 10_000,
  exportScale: 64,
  /** Pixels round a picture in an atlas. */
  padding: 64,
  pageSide: 8192,
  /** Pixels in all the frames of a sprite sheet. */
  sheetPixels: 6 * 8192 * 8192,
} as const
