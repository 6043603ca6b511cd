import fc from 'fast-check'
import { e, env, explained, manifest, object, pod } from '../../support/deploy'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { BIN, project } from '../../support/project'

const POD = `# Grüße
kind: ConfigMap
metadata: { name: a }
data:
  TEXT: |
    ä
    b
---
kind: Pod
metadata:
  name: shop
spec:
  containers:
    - name: web
      envFrom: [{ configMapRef: { name: a } }]
      env:
        - name: PORT
          value: "nope"
`
const COMPOSE =
  '# Grüße\nservices:\n  web:\n    environment:\n      TEXT: |\n        ä\n        b\n      PORT: nope\n'

describe.each([POD, COMPOSE])('a manifest gives the same result: %#', (text) => {
  const spec = { TEXT: e.str(), PORT: e.port() }
  test.each([
    ['with a byte-order mark', `\ufeff${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['as UTF-16', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['as big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['as UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['with empty documents after it', `${text}...\n---\n# nothing\n---\n`],
  ])('%s', async (_, content) => {
    const plain = await explained(text, spec)
    expect(plain).toMatchObject({
      issues: [{ name: 'PORT' }],
      variables: [{ value: 'ä\nb\n' }, {}],
    })
    expect(await explained({ 'a.yaml': content }, spec)).toEqual(plain)
  })
})

const secret = (line) =>
  `kind: ConfigMap\ndata:\n  rule: |\n    {{ $labels.a }}\n---\nkind: Secret\nstringData:\n${line}\n  z: "z"\n`

test.each([
  [secret(`  a: "${SECRET}`), /^a.yaml:8: This is not valid YAML: a closing quote/],
  [secret(`  a: '${SECRET}`), /^a.yaml:8: This is not valid YAML: a closing quote/],
  [secret(`  y: y\n  ${SECRET}`), /^a.yaml:9: .*a key lacks its colon/],
  [secret(`  a: ${SECRET}: b`), /^a.yaml:8: .*quote a value that has ": "/],
  [secret(`  a: @${SECRET}`), /^a.yaml:8: .*starts with a character/],
  [secret(`  a: *${SECRET}`), /^a.yaml:8: .*alias has no whole anchor/],
  [secret(`  a: "\\q${SECRET}"`), /^a.yaml:8: .*backslash/],
  [secret(`  a: |${SECRET}`), /^a.yaml:8: This is not valid YAML/],
  [secret(`\ta: ${SECRET}`), /^a.yaml:8: .*a tab/],
  [secret(`    a: ${SECRET}`), /^a.yaml:9: .*not indented/],
  [secret('  a: &a [*a]'), /^a.yaml:8: .*alias has no whole anchor/],
  [
    secret(`  a: {{ .Values.${SECRET} | quote }}`),
    /^a.yaml:8: .*Helm template that was not rendered/,
  ],
  [
    secret('  {{- range $k, $v := .Values.env }}\n  a: b\n  {{- end }}'),
    /^a.yaml:8: .*not rendered/,
  ],
  [secret('  a: "{{ include "name" . }}"'), /^a.yaml:8: .*not rendered/],
  [manifest(pod({ env: env(['A', '{{ .Values.a }}']) })), /^a.yaml:1: .*not rendered/],
  [manifest(pod({ image: 'shop:{{ .Chart.AppVersion }}' })), /^a.yaml:1: .*not rendered/],
  [`] ${SECRET}`, /^a.yaml:1: This is not valid YAML/],
  [`A=${SECRET}`, /^a.yaml:1: This is neither a Compose file/],
  ['replicas: 1', /^a.yaml:1: This is neither a Compose file/],
  [
    'apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization',
    /^a.yaml:1: .*kubectl kustomize/,
  ],
  [`${POD}---\n${COMPOSE}`, /^a.yaml:21: Compose and Kubernetes are mixed/],
  ['kind: ConfigMap', /has no Compose service and no Kubernetes workload/],
  ['', /has no Compose service and no Kubernetes workload/],
  [manifest(pod({ env: { A: SECRET } })), /^a.yaml:1: env must be a list/],
  [manifest(pod({ env: [{ name: `A=${SECRET}` }] })), /^a.yaml:1: An item of env needs a name/],
  [`a: ${'['.repeat(600)}`, /^a.yaml:1: .*nested over 500 deep/],
])('bad input is refused with its line, and quotes nothing: %#', async (text, message) => {
  const error = await explained(text, {}).catch((thrown) => thrown)
  expect(error.name).toMatch(/^Env(File|Tool)Error$/)
  expectNoPartOf(SECRET, error.message, message)
})

test('another tool’s template in a value is text', async () => {
  const { variables } = await explained(
    manifest(pod({ env: env(['A', '{{ .Name }} {{ $a }}']) })),
    { A: e.str() },
  )
  expect(variables[0].value).toBe('{{ .Name }} {{ $a }}')
})

test('no slip in a manifest gives anything but a result or a clear error', async () => {
  const slips = fc.constantFrom(
    '',
    '\n',
    ' ',
    '- ',
    ': ',
    '"',
    '{',
    '[',
    '&a ',
    '*a ',
    '<<: ',
    '!reset ',
    '$',
    '---\n',
    '? ',
    '~',
  )
  const property = fc.asyncProperty(
    fc.constantFrom(POD, COMPOSE),
    fc.nat(250),
    fc.nat(12),
    slips,
    async (text, at, cut, slip) => {
      const changed = text.slice(0, at % text.length) + slip + text.slice((at % text.length) + cut)
      const ending = await explained(changed, { PORT: e.port() }).then(
        ({ service }) => service.title,
        ({ name }) => name,
      )
      expect(ending).toMatch(/^(the |Env(File|Tool)Error$)/)
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 400 })
})

const repeat = (count, lineAt) => Array.from({ length: count }, (_, at) => lineAt(at))
const LAUGHS = [
  'x-0: &a0 [a, a]',
  ...repeat(40, (at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}]`),
].join('\n')
const DOUBLING = repeat(40, (at) => [`A${at + 1}`, `$(A${at})$(A${at})`])

test.each([
  [
    'a file over 32 MiB',
    { 'a.yaml': '#'.repeat(2 ** 25 + 1) },
    'a.yaml',
    /a.yaml: The file is over the limit of 32 MiB/,
  ],
  [
    'files that are so together',
    { 'a.yaml': '#'.repeat(2 ** 24 + 1) },
    'a.yaml --deploy a.yaml',
    /input is over the limit/,
  ],
  ['a pipe without end', {}, '- < /dev/zero', /<stdin>: The file is over the limit of 32 MiB/],
  ['aliases that multiply', { 'a.yaml': LAUGHS }, 'a.yaml', /a.yaml:\d+: The aliases multiply/],
  [
    'a $(X) that doubles',
    { 'a.yaml': manifest(pod({ env: env(['A0', 'a'], ...DOUBLING) })) },
    'a.yaml',
    /over the limit of 8 MiB/,
  ],
  [
    'a ${X} that doubles',
    {
      'a.yaml': COMPOSE,
      '.env': ['A0=a', ...repeat(40, (at) => `A${at + 1}=$A${at}$A${at}`)].join('\n'),
    },
    'a.yaml',
    /.env:\d+: A\d+ has too many references/,
  ],
  [
    'an envFrom that multiplies',
    {
      'a.yaml': manifest(
        object('ConfigMap', 'a', {
          data: Object.fromEntries(repeat(3000, (at) => [`A${at}`, 'a'])),
        }),
        pod({ envFrom: repeat(3000, (at) => ({ prefix: `P${at}`, configMapRef: { name: 'a' } })) }),
      ),
    },
    'a.yaml',
    /a.yaml:1: .*over 200000 variables/,
  ],
  [
    'one huge document',
    { 'a.yaml': `a: [${'a,'.repeat(2 ** 22)}]` },
    'a.yaml',
    /too large for the memory/,
  ],
])('%s is refused under a heap of 256 MB', (_, files, flags, message) => {
  const app = project({ '.env.schema': '', ...files })
  const line = `"${BIN}" check --deploy ${flags}`
  expect(app.exec('sh', ['-c', line], { NODE_OPTIONS: '--max-old-space-size=256' })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

test('includes that would multiply are read once', async () => {
  const files = repeat(40, (at) => [`${at}.yaml`, `include: [${at + 1}.yaml, ${at + 1}.yaml]`])
  const all = { ...Object.fromEntries(files), '40.yaml': COMPOSE }
  const { issues } = await explained(all, { PORT: e.port() }, { deploy: '0.yaml' })
  expect(issues).toMatchObject([{ name: 'PORT', file: '40.yaml' }])
})

test('an empty list of manifests is refused, so that the env files do not pass for them', async () => {
  await expect(explained(POD, {}, { deploy: [] })).rejects.toThrow(/takes the path of a manifest/)
})
