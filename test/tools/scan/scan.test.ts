import { symlinkSync } from 'node:fs'
import { scan } from '../../../src/tools'
import { project } from '../../support/project'

const scanned = (files) => scan({ cwd: project(files).dir })
const names = async (files) => (await scanned(files)).variables.map(({ name }) => name)

test.each([
  ['a.js', "process.env.A; process['env'][`B`]; globalThis.process?.env?.['C']"],
  ['a.ts', "(process.env as any).A; (<any>process).env!.B; (process.env satisfies object)['C']"],
  ['a.js', "const { A, 'B': b = 1, ...rest } = process.env; rest.C"],
  ['a.js', 'const { env, env: { A } } = process; const e = env; e.B; let f; f = e || {}; f.C'],
  [
    'a.mjs',
    "import p, { env as e } from 'node:process'; import * as q from 'process'; p.env.A; e.B; q.env.C",
  ],
  [
    'a.cjs',
    "const { env } = require('process'); env.A; require('node:process').env.B; function f(e = process.env) { return e.C }",
  ],
  ['a.js', "import.meta.env.A; Bun.env.B; Deno.env.get('C')"],
  ['a.js', "'A' in process.env; process.env.hasOwnProperty('B'); Reflect.get(process.env, 'C')"],
  [
    'a.tsx',
    'declare const process: any; const x = <a b={process.env.A}>process.env.NO {`${process.env.B}`}</a>; class K { @d() c = process.env.C }',
  ],
  [
    'a.js',
    '// @flow\nconst a: ?string = process.env.A; const copy = { ...process.env }; copy.B; <i>{process.env.C}</i>',
  ],
  [
    'a.ts',
    "import { A, B as b } from '$env/static/private'; import { env } from '$env/dynamic/public'; env.C",
  ],
  [
    'a.ts',
    "import { ConfigService } from '@nestjs/config'; class K { constructor(private c: ConfigService) { c.get('A') } f() { this.c.getOrThrow<string>('B'); this.c.get('db.host'); this.cache.get('NO') } } app.get(ConfigService).get('C')",
  ],
  [
    'schema.prisma',
    'datasource db {\n url = env("A") // env("NO")\n a = env( "B" )\n b = env("C") }',
  ],
  [
    'a.vue',
    '<template>process.env.NO</template><!-- <script>process.env.NO</script> -->\n<script>process.env.A</script><script setup lang="ts" generic="T extends X<Y>">process.env.B as string; import.meta.env.C</script>',
  ],
  [
    'a.svelte',
    '<script context="module">process.env.A</script><script type="application/ld+json">{"a":1}</script><script>$: b = process.env.B + process.env.C</script>',
  ],
  [
    'a.astro',
    '---\nconst { A, B } = import.meta.env\n---\n<p>import.meta.env.NO</p><script>import.meta.env.C</script>',
  ],
  [
    'a.js',
    "const e = require('envalid'); const more = { B: e.str() }; e.cleanEnv(process.env, { A: e.num({ default: 1 }), ...more, C: own() })",
  ],
  [
    'a.ts',
    "import { group, str } from 'envkeel'; export const specs = { A: str(), x: str({ from: 'B' }), g: group({ c: str() }, { prefix: '' }) }",
  ],
  [
    'a.ts',
    "import { parseEnv, z } from 'znv'; parseEnv(process.env, { A: z.string(), B: { schema: z.number() }, C: z.object({ NO: z.string() }) })",
  ],
  [
    'a.ts',
    "import { createEnv } from '@t3-oss/env-nextjs'; createEnv({ server: { A: s }, client: { B: s }, shared: { C: s }, runtimeEnv: {} })",
  ],
  [
    'a.ts',
    "import { ConfigService } from '@nestjs/config'; class K { env = process.env; f() { return this.env.A } } use({ inject: [ConfigService], useFactory: (c) => c.get('B') }); z.object({ C: z.string() }).parse(process.env); z.object({ NO: z.string() }).parse(body)",
  ],
])('finds A, B and C in %s: %s', async (file, code) => {
  expect(await names({ [file]: code })).toEqual(['A', 'B', 'C'])
})

test.each([
  '// process.env.A\n/* process.env.B */ "process.env.C"; `process.env.D`; /process.env.E/',
  'function f(process) { process.env.A } (({ process }) => process.env.B)()',
  'function f() { process.env.A; { var process } } try {} catch (process) { process.env.B }',
  "import process from './own'; process.env.A",
  'const env = process.env; { const env = {}; env.A } for (const env of all) env.B',
  'job.process.env.A; this.env.B; process.env.toString(); type T = typeof process.env.C',
])('is not fooled by %s', async (code) => {
  expect(await scanned({ 'a.ts': code })).toEqual({ variables: [], dynamic: [], warnings: [] })
})

test.each([
  ["process.env.A || 'x'", { optional: true, fallback: 'x' }],
  ['process.env.A ?? process.env.B ?? 3', { fallback: '3' }],
  ['Number(process.env.A) || f()', { fallback: '(expression)' }],
  ["process.env.A ? process.env.A : 'x'", { fallback: 'x' }],
  ['const { A = true } = process.env', { fallback: 'true' }],
  ["process.env.A || 'a://u:pw@h'", { fallback: 'a://u:********@h' }],
  ['if (process.env.A) use(process.env.A)', { optional: true }],
  ['const { A } = process.env; A && use(A)', { optional: true }],
  ['if (!process.env.A) throw new Error()', { optional: false }],
  ['use(process.env.A)', { kind: 'read', optional: false, column: 5 }],
  ["process.env.A = '1'", { kind: 'write' }],
  ['delete process.env.A', { kind: 'write' }],
  ["Deno.env.set('A', '1')", { kind: 'write' }],
])('%s is %j', async (code, expected) => {
  expect((await scanned({ 'a.js': code })).variables[0].references[0]).toMatchObject(expected)
})

test('lists computed keys apart, and places scripts within their component', async () => {
  expect(
    await scanned({ 'a.vue': '<p/>\r\n<script>process.env.A\n  process.env[`F_${x}`]</script>' }),
  ).toEqual({
    variables: [
      {
        name: 'A',
        references: [{ file: 'a.vue', line: 2, column: 9, kind: 'read', optional: false }],
      },
    ],
    dynamic: [{ file: 'a.vue', line: 3, column: 3, prefix: 'F_' }],
    warnings: [],
  })
})

test('honours .gitignore, and passes over loops, binaries, bundles and broken files', () => {
  const app = project({
    '.gitignore': 'out/\n*.gen.js',
    'lib/.gitignore': '!kept.gen.js',
    'lib/kept.gen.js': 'process.env.KEPT',
    'wide.js': Buffer.from('\ufeffprocess.env.WIDE', 'utf16le'),
    ...Object.fromEntries(
      ['out/a.js', 'a.gen.js', 'node_modules/a/a.js'].map((file) => [file, 'process.env.NO']),
    ),
    'video.ts': '\0process.env.NO',
    'big.js': 'process.env.NO;'.repeat(1e5),
    'broken.js': '\nprocess.env.NO = = {',
  })
  symlinkSync('..', app.path('lib/loop'))
  const { status, stdout } = app.envkeel('scan --json')
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    {
      variables: [{ name: 'KEPT' }, { name: 'WIDE' }],
      warnings: [
        { code: 'bundle', file: 'big.js' },
        { code: 'unparsable', file: 'broken.js', line: 2 },
      ],
    },
  ])
})
