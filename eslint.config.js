import js from '@eslint/js'
import svelte from 'eslint-plugin-svelte'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

const NODE = ['node:*']
const ELECTRON = ['/electron']
const UI = ['svelte', 'svelte/*', 'three', 'three/*', '**/renderer/**']
const MAIN = ['**/main/**', '**/preload/**']

/** Keeps a layer from importing what lies above or beside it. */
const layer = (files, group, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
})

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    // State is held in $state.raw and replaced whole, so plain maps and sets are right.
    rules: { 'svelte/prefer-svelte-reactivity': 'off' },
  },
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['{shared,runtime,main,preload,renderer,scripts}/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{shared,runtime,main,preload,renderer,scripts}/**/*.ts'],
    ignores: ['**/*.svelte.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error', '@typescript-eslint/no-misused-promises': 'error' },
  },
  {
    files: ['shared/**'],
    rules: { 'no-restricted-globals': ['error', 'self', 'navigator', 'fetch', 'OffscreenCanvas', 'createImageBitmap'] },
  },
  layer(['shared/**'], [...NODE, ...ELECTRON, ...UI, ...MAIN], 'shared/ is pure TypeScript.'),
  {
    files: ['shared/{pose,math}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^[^.]|/(edit|image|formats|art)/', message: 'The runtime has no dependencies.' }] },
      ],
    },
  },
  layer(
    ['runtime/**'],
    [...NODE, ...ELECTRON, ...MAIN, '**/renderer/**', '**/edit/**', '**/formats/**'],
    'Games load runtime/.',
  ),
  { files: ['examples/**', 'test/*/*-page.js'], languageOptions: { globals: globals.browser } },
  layer(['main/**'], [...ELECTRON, ...UI], 'Only main/app imports Electron, and main/ has no UI code.'),
  layer(['main/app/**'], UI, 'main/ has no UI code.'),
  layer(['renderer/**'], [...NODE, ...ELECTRON, ...MAIN], 'The renderer reaches the system through the bridge alone.'),
)
