/** Builds `sinew-studio/runtime` and `sinew-studio/three`, with declarations of their public types alone. */
import { readFileSync, writeFileSync } from 'node:fs'
import ts from 'typescript'
import { build } from 'vite'

const OUT = 'out/runtime'

for (const name of ['index', 'three']) {
  await build({
    configFile: false,
    logLevel: 'warn',
    build: {
      outDir: OUT,
      emptyOutDir: name === 'index',
      target: 'es2022',
      minify: false,
      lib: { entry: `runtime/${name}.ts`, formats: ['es'], fileName: name },
      // Constants that stay constants are compiled into the loops that read them.
      rolldownOptions: {
        external: ['three', './index.js'],
        optimization: { inlineConst: true },
        output: { topLevelVar: false },
      },
    },
  })
}
for (const name of ['index', 'three', 'types']) {
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(`runtime/${name}.ts`, 'utf8'), {
    fileName: `${name}.ts`,
    compilerOptions: { target: ts.ScriptTarget.ES2022 },
  })
  if (diagnostics.length > 0)
    throw new Error(`runtime/${name}.ts: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`)
  writeFileSync(`${OUT}/${name}.d.ts`, outputText)
}
