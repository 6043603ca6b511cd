// `--deploy -` on what the real Kustomize and Helm print. `npm run test:deploys`.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { project } from './tools.js'

const SECRET = ['zq7', 'Xv9', 'kW4', 'pJ2'].join('')
const SCHEMA = 'PORT=port\nDEBUG=bool\nNOTE=string\nREDIS_PORT=port:6379'

const deployment = (container) => `apiVersion: apps/v1
kind: Deployment
metadata: { name: shop }
spec:
  template:
    spec:
      containers:
        - name: web
          image: shop
${container.replace(/^/gm, ' '.repeat(10))}
`

function explained(app, renderer) {
  const { stdout, stderr } = app.sh(`${renderer} | envkeel explain --deploy - --json`)
  assert.equal(stderr, '')
  assert.doesNotMatch(stdout, /Xv9/)
  const { variables, issues } = JSON.parse(stdout)
  return {
    values: variables.map(({ name, value, via = '' }) =>
      `${name} ${value} ${via}`.replace(/-\w{10}$/, '-HASH').trim(),
    ),
    issues: issues.map(({ name, message, hint = '' }) => `${name}: ${message} ${hint}`),
  }
}

test('kubectl kustomize, with generators, a name prefix, a namespace and a patch', () => {
  const app = project({
    '.env.schema': SCHEMA,
    'base/kustomization.yaml': `resources: [shop.yaml, redis.yaml]
configMapGenerator: [{ name: settings, literals: [PORT=80, DEBUG=no] }]
secretGenerator: [{ name: keys, literals: [note=${SECRET}] }]`,
    'base/shop.yaml': deployment(
      'envFrom: [{ configMapRef: { name: settings } }]\nenv: [{ name: NOTE, valueFrom: { secretKeyRef: { name: keys, key: note } } }]',
    ),
    'base/redis.yaml':
      'apiVersion: v1\nkind: Service\nmetadata: { name: redis }\nspec: { ports: [{ port: 6379 }] }',
    'live/kustomization.yaml':
      'resources: [../base]\nnamePrefix: live-\nnamespace: live\npatches: [{ path: port.yaml }]',
    'live/port.yaml': deployment('env: [{ name: PORT, value: "8080" }]'),
  })
  assert.deepEqual(explained(app, 'kubectl kustomize live'), {
    values: [
      'PORT 8080',
      'DEBUG false ConfigMap live-settings-HASH',
      'NOTE ******** Secret live-keys-HASH',
      'REDIS_PORT 6379',
    ],
    issues: [],
  })
  assert.match(
    explained(app, 'kubectl kustomize base').issues.join(),
    /^REDIS_PORT: Invalid port.*Service redis/,
  )
  assert.match(
    app.sh('envkeel check --deploy live/kustomization.yaml').stderr,
    /kubectl kustomize \. \|/,
  )
})

test('Kustomize keeps the quotes of an env file, as the warning says', () => {
  const app = project({
    '.env.schema': 'A=string',
    'kustomization.yaml':
      'resources: [shop.yaml]\nconfigMapGenerator: [{ name: a, envs: [a.env] }]',
    'a.env': 'A="a"',
    'shop.yaml': deployment('envFrom: [{ configMapRef: { name: a } }]'),
  })
  const { stdout } = app.sh('kubectl kustomize . | envkeel explain --deploy - --json')
  const { variables, warnings } = JSON.parse(stdout)
  assert.deepEqual([variables[0].value, warnings[0].code], ['"a"', 'kept-quotes'])
})

test('helm template', () => {
  const app = project({
    '.env.schema': SCHEMA,
    'Chart.yaml': 'apiVersion: v2\nname: shop\nversion: 1.0.0',
    'values.yaml': `port: 80\ndebug: true\nnote: ${SECRET}\nisQuoted: true`,
    'templates/keys.yaml':
      'apiVersion: v1\nkind: Secret\nmetadata:\n  name: {{ .Release.Name }}\ndata:\n  NOTE: {{ .Values.note | b64enc }}',
    'templates/shop.yaml': deployment(`envFrom:
  - secretRef:
      name: {{ .Release.Name }}
env:
  - name: PORT
    value: {{ .Values.port | quote }}
  - name: DEBUG
    {{- if .Values.isQuoted }}
    value: "{{ .Values.debug }}"
    {{- else }}
    value: {{ .Values.debug }}
    {{- end }}`),
  })
  assert.deepEqual(explained(app, 'helm template .'), {
    values: ['PORT 80', 'DEBUG true', 'NOTE ******** Secret release-name', 'REDIS_PORT 6379'],
    issues: [],
  })
  assert.match(
    explained(app, 'helm template . --set isQuoted=false').issues.join(),
    /^DEBUG: YAML reads it as a boolean/,
  )

  for (const [line, cause] of [
    ['envkeel check --deploy templates/keys.yaml', /keys.yaml:4: .*not rendered/],
    ['envkeel check --deploy templates/shop.yaml', /shop.yaml:12: .*not rendered/],
    ['helm template gone | envkeel check --deploy -', /<stdin>: The input is empty/],
  ]) {
    const { status, stderr } = app.sh(line)
    assert.equal(status, 2)
    assert.match(stderr, cause)
  }
})
