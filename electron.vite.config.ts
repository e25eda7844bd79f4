import { chmodSync } from 'node:fs'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig } from 'electron-vite'
import { licences } from './scripts/licences'

/** Constants that stay constants are compiled into the loops that read them. */
const CONSTANTS = { optimization: { inlineConst: true }, output: { topLevelVar: false } }

// The targets are those of the oldest Electron that the app runs on.
export default defineConfig({
  main: {
    // fflate's Node build declares its own `require`, which clashes with the one that the bundler adds.
    resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
    plugins: [licences(), { name: 'executable-cli', closeBundle: () => chmodSync('out/main/cli.js', 0o755) }],
    build: {
      target: 'node20',
      rolldownOptions: {
        input: { app: 'main/app/index.ts', cli: 'main/cli/index.ts', worker: 'main/jobs/worker.ts' },
        ...CONSTANTS,
      },
    },
  },
  preload: {
    build: {
      target: 'node20',
      // A sandboxed preload script cannot be an ES module.
      rolldownOptions: {
        input: { index: 'preload/index.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [licences(), svelte({ configFile: false })],
    build: {
      target: 'chrome130',
      assetsInlineLimit: 0,
      minify: true,
      // In kB. The page is read from the disk, where one file is quicker than many.
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'renderer/index.html', checks: { bundlerTimings: false }, ...CONSTANTS },
    },
  },
})
