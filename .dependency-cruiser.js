/** The layers of the code, lowest first. A folder may import its own files and the folders that it lists. */
const BASE = ['shared/errors', 'shared/text', 'shared/report', 'shared/math', 'shared/model']
const CORE = [...BASE, 'shared/pose', 'shared/image', 'shared/mesh']

const LAYERS = {
  'shared/math': [],
  'shared/model': BASE,
  'shared/pose': BASE,
  'shared/image': BASE,
  'shared/mesh': [...BASE, 'shared/image'],
  'shared/art': [...BASE, 'shared/image'],
  'shared/edit': [...CORE, 'shared/art'],
  'shared/formats': [...CORE, 'shared/art', 'shared/edit'],
  runtime: [...BASE, 'shared/pose', 'shared/image/mips'],
  main: ['shared', 'package.json'],
  preload: ['shared/bridge'],
  renderer: ['shared', 'runtime', 'assets'],
}

const anyOf = (paths) => `^(${paths.join('|')})([/.]|$)`
const PACKAGES = 'node_modules/'

export default {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-circles-of-folders',
      severity: 'error',
      scope: 'folder',
      from: { path: '^(shared|renderer)/[^/]+$' },
      to: { path: '^(shared|renderer)/[^/]+$', circular: true },
    },
    ...Object.entries(LAYERS).map(([folder, below]) => ({
      name: `layer-${folder.replace('/', '-')}`,
      severity: 'error',
      from: { path: `^${folder}/` },
      to: { dependencyTypesNot: ['core'], pathNot: [anyOf([folder, ...below]), PACKAGES] },
    })),
    {
      name: 'node-only-in-main',
      severity: 'error',
      from: { path: '^(shared|runtime|renderer)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'electron-only-in-app',
      severity: 'error',
      from: { pathNot: '^(main/app|preload)/' },
      to: { path: `${PACKAGES}electron/` },
    },
    {
      name: 'ui-libraries-only-in-renderer',
      severity: 'error',
      from: { path: '^(shared|main|preload)/' },
      to: { path: `${PACKAGES}(svelte|three|@types/three)/` },
    },
    {
      name: 'runtime-has-no-dependencies',
      severity: 'error',
      from: { path: '^shared/(pose|math)/' },
      to: { path: PACKAGES },
    },
  ],
  options: {
    doNotFollow: { path: PACKAGES },
    // A circle of types is as hard to read as any other.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'svelte', 'require', 'default', 'types'],
    },
  },
}
