// Compiles the source and the tests for Jest, with the compiler that builds the package.
const { transformSync } = require('esbuild')

exports.process = (source, file) =>
  transformSync(source, {
    loader: file.endsWith('.ts') ? 'ts' : 'js',
    format: 'cjs',
    target: 'es2022',
    // Jest cannot run an `import()` in CommonJS.
    supported: { 'dynamic-import': false },
    sourcefile: file,
    sourcemap: 'inline',
  })
