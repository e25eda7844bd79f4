import { availableParallelism } from 'node:os'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 60_000,
    maxWorkers: Math.max(availableParallelism() - 1, 2),
    globalSetup: 'test/support/announce-corpus.ts',
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
})
