import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import * as envkeel from '../../src'
import { INSTALLED, project, ROOT } from '../support/project'

const peers = `import { cleanEnv, json, schema } from 'envkeel'
import * as envalid from 'envalid'
import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
export const env = cleanEnv({}, {
  z: schema(z.enum(['a', 'b'])), v: json({ schema: v.array(v.number()) }), a: schema(type('string.numeric.parse')),
  required: envalid.num(), optional: envalid.num({ default: undefined }),
})
export const values: ['a' | 'b', number[], number, number] = [env.z, env.v, env.a, env.required]
// @ts-expect-error
export const wrong: string = env.v
// @ts-expect-error
export const unset: number = env.optional
`

const presets = `import { cleanEnv, str } from 'envkeel'
import { fly, vercel } from 'envkeel/presets'
export const specs = { ...vercel(), ...fly(), VERCEL_URL: str() }
export const env = cleanEnv({}, specs)
export const stage: 'production' | 'preview' | 'development' | undefined = env.VERCEL_ENV
export const values: [boolean | undefined, number | undefined, string] = [env.VERCEL, env.FLY_VM_MEMORY_MB, env.VERCEL_URL]
// @ts-expect-error
export const unset: string = env.FLY_REGION
`

test('types are inferred, wrong uses are refused, and inferred types can be declared', () => {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: 'nodenext',
    types: [],
    skipLibCheck: true,
    declaration: true,
    outDir: 'out',
    preserveSymlinks: false,
  }
  const inference = readFileSync(join(__dirname, 'inference.ts'), 'utf8').replace(
    /^const /gm,
    'export const ',
  )
  const app = project({
    'tsconfig.json': { compilerOptions },
    'inference.mts': inference,
    'peers.mts': peers,
    'presets.mts': presets,
    'presets.cts': presets,
    'node_modules/.keep': '',
  })
  for (const name of ['envalid', 'arktype', 'valibot', 'zod']) {
    symlinkSync(join(ROOT, 'node_modules', name), app.path(`node_modules/${name}`))
  }
  expect(app.exec(join(ROOT, 'node_modules/.bin/tsc'), [])).toMatchObject({ status: 0, output: '' })
})

describe.each([
  ['envalid', join(ROOT, 'node_modules/envalid')],
  ['envkeel under its name', INSTALLED],
])('code for envalid compiles against %s', (_, installed) => {
  test.each([
    ['a.mts', { module: 'nodenext' }],
    ['a.ts', { module: 'esnext', moduleResolution: 'bundler' }],
  ])('as %s', (file, resolution) => {
    const compilerOptions = {
      strict: true,
      types: [],
      declaration: true,
      outDir: 'out',
      ...resolution,
    }
    const app = project({
      'tsconfig.json': { compilerOptions, files: [file] },
      [file]: readFileSync(join(__dirname, 'envalid.ts'), 'utf8'),
    })
    cpSync(installed, app.path('node_modules/envalid'), { recursive: true })
    expect(app.exec(join(ROOT, 'node_modules/.bin/tsc'), [])).toMatchObject({
      status: 0,
      output: '',
    })
  })
})

test('each export can be handed on by a package that writes declarations', () => {
  const names = Object.keys(envkeel).filter((name) => name !== 'default')
  const lines = names.map((name) => `export const ${name} = envkeel.${name}`)
  const compilerOptions = {
    strict: true,
    types: [],
    module: 'nodenext',
    declaration: true,
    outDir: 'out',
  }
  const app = project({
    'tsconfig.json': { compilerOptions },
    'a.mts': ["import * as envkeel from 'envkeel'", ...lines].join('\n'),
  })
  expect(app.exec(join(ROOT, 'node_modules/.bin/tsc'), [])).toMatchObject({ status: 0, output: '' })
})
