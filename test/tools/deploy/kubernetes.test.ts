// One row for each rule of the documentation of Kubernetes.
import {
  base64,
  e,
  env,
  explained,
  linesOf,
  manifest,
  object,
  pod,
  podSpec,
  valuesIn,
} from '../../support/deploy'

const configMap = (name, data, namespace = undefined) =>
  object('ConfigMap', name, { data }, namespace)
const service = (name, spec = {}, namespace = undefined) =>
  object('Service', name, { spec: { ports: [{ port: 6379 }], ...spec } }, namespace)
const from = (...names) => ({ envFrom: names.map((name) => ({ configMapRef: { name } })) })
const keyOf = (name, key, optional = undefined) => ({ configMapKeyRef: { name, key, optional } })
const field = (fieldPath) => ({ fieldRef: { fieldPath } })

const template = { spec: podSpec({ env: env(['A', 'a']) }) }

test.each([
  object('Pod', 'a', template),
  object('PodTemplate', 'a', { template }),
  object('CronJob', 'a', { spec: { jobTemplate: { spec: { template } } } }),
  object('List', 'a', {
    items: [configMap('b', {}), object('PodList', 'c', { items: [object('Pod', 'a', template)] })],
  }),
  ...[
    'Deployment',
    'StatefulSet',
    'DaemonSet',
    'ReplicaSet',
    'ReplicationController',
    'Job',
    'Rollout',
  ].map((kind) => object(kind, 'a', { spec: { template } })),
])('a $kind has a container', async (workload) => {
  expect(await valuesIn(manifest(workload), ['A'])).toEqual({ A: 'a' })
})

test.each([
  ['a variable without a value is blank', [pod({ env: [{ name: 'A' }] })], { A: '', B: undefined }],
  ['the later of two variables wins', [pod({ env: env(['A', '1'], ['A', '2']) })], { A: '2' }],
  [
    'the later source wins, and env beats both',
    [
      configMap('a', { A: 'a', B: 'a', C: 'a' }),
      configMap('b', { B: 'b', C: 'b' }),
      pod({ ...from('a', 'b'), env: env(['C', 'c']) }),
    ],
    { A: 'a', B: 'b', C: 'c' },
  ],
  [
    'a source has a prefix',
    [pod({ envFrom: [{ prefix: 'X_', configMapRef: { name: 'a' } }] }), configMap('a', { A: 'a' })],
    { X_A: 'a', A: undefined },
  ],
  [
    'binaryData gives no variable',
    [object('ConfigMap', 'a', { binaryData: { A: 'YQ==' } }), pod(from('a'))],
    { A: undefined },
  ],
  [
    'one key is taken',
    [configMap('a', { k: 'a', B: 'b' }), pod({ env: env(['A', keyOf('a', 'k')]) })],
    { A: 'a', B: undefined },
  ],
  [
    'an optional key that is absent changes nothing',
    [
      configMap('a', { A: 'a' }),
      pod({ ...from('a'), env: env(['A', keyOf('a', 'x', true)], ['B', keyOf('a', 'x', true)]) }),
    ],
    { A: 'a', B: undefined },
  ],
  [
    'the later of two objects counts',
    [configMap('a', { A: '1', B: '1' }), configMap('a', { A: '2' }), pod(), pod(from('a'))],
    { A: '2', B: undefined },
  ],
  [
    'a pod sees its own namespace, and an object without one',
    [
      configMap('a', { A: 'own' }, 'x'),
      configMap('a', { A: 'other' }, 'y'),
      configMap('b', { B: 'b' }),
      pod(from('a', 'b'), {}, 'x'),
    ],
    { A: 'own', B: 'b' },
  ],
  [
    'a pod without one cannot choose among several',
    [configMap('a', { A: 'x' }, 'x'), configMap('a', { A: 'y' }, 'y'), pod(from('a'))],
    { A: '?' },
  ],
  [
    'a pod sees no other namespace',
    [configMap('a', { A: 'a' }, 'y'), pod(from('a'), {}, 'x')],
    { A: '?' },
  ],
  [
    '$(X) sees the lines above, the sources and the links',
    [
      configMap('a', { A: 'a' }),
      service('db'),
      pod({
        ...from('a'),
        env: env(['B', 'b'], ['C', '$(A)$(B):$(DB_SERVICE_PORT)'], ['A', '$(A)+']),
      }),
    ],
    { C: 'ab:6379', A: 'a+' },
  ],
  [
    'what cannot be replaced stays',
    [pod({ env: env(['A', '$(B) $(U) $B ${B} $( $'], ['B', 'b']) })],
    { A: '$(B) $(U) $B ${B} $( $' },
  ],
  [
    '$$ is one dollar',
    [pod({ env: env(['B', 'b'], ['A', '$$(B) $$$(B) $$$$'], ['C', '$(A)']) })],
    { A: '$(B) $b $$', C: '$(B) $b $$' },
  ],
  [
    'a ConfigMap is not expanded',
    [configMap('a', { A: 'a', B: '$(A)$$' }), pod(from('a'))],
    { B: '$(A)$$' },
  ],
  [
    'a Service is linked',
    [
      service('redis-main', {
        clusterIP: '10.0.0.11',
        ports: [{ port: 6379 }, { port: 53, name: 'dns-a', protocol: 'UDP' }],
      }),
      pod(),
    ],
    {
      REDIS_MAIN_SERVICE_HOST: '10.0.0.11',
      REDIS_MAIN_SERVICE_PORT: '6379',
      REDIS_MAIN_SERVICE_PORT_DNS_A: '53',
      REDIS_MAIN_PORT: 'tcp://10.0.0.11:6379',
      REDIS_MAIN_PORT_53_UDP: 'udp://10.0.0.11:53',
      REDIS_MAIN_PORT_6379_TCP_PROTO: 'tcp',
      REDIS_MAIN_PORT_6379_TCP_PORT: '6379',
      REDIS_MAIN_PORT_6379_TCP_ADDR: '10.0.0.11',
    },
  ],
  [
    'a link gives way',
    [
      service('a'),
      service('b'),
      configMap('a', { A_PORT: '1' }),
      pod({ ...from('a'), env: env(['B_PORT', '2']) }),
    ],
    { A_PORT: '1', B_PORT: '2' },
  ],
  [
    'some Services have no links',
    [
      service('a', { clusterIP: 'None' }),
      service('b', { type: 'ExternalName' }),
      service('c', {}, 'other'),
      { ...service('d'), apiVersion: 'serving.knative.dev/v1' },
      pod({}, {}, 'own'),
    ],
    { A_PORT: undefined, B_PORT: undefined, C_PORT: undefined, D_PORT: undefined },
  ],
  [
    'links can be switched off, but for the API server’s',
    [service('a'), pod({}, { enableServiceLinks: false })],
    { A_PORT: undefined, A_SERVICE_HOST: undefined, KUBERNETES_SERVICE_HOST: '?' },
  ],
  [
    'a field is known only if the manifest has it',
    [
      {
        ...pod({
          env: env(
            ['A', field('metadata.namespace')],
            ['B', field("metadata.labels['a.b/c']")],
            ['C', field('status.podIP')],
            ['D', { resourceFieldRef: { resource: 'limits.cpu' } }],
          ),
        }),
        metadata: { name: 'a', namespace: 'x', labels: { 'a.b/c': 'label' } },
      },
    ],
    { A: 'x', B: 'label', C: '?', D: '?' },
  ],
  [
    'what only the cluster has is unknown, and so is what refers to it',
    [
      service('db'),
      pod({
        env: env(['A', keyOf('gone', 'a', true)], ['B', 'x$(A)'], ['C', '$(OTHER_SERVICE_HOST)']),
      }),
    ],
    { A: '?', B: '?', C: '?', D: undefined, DB_SERVICE_HOST: '?', HOSTNAME: '?' },
  ],
  [
    'an absent source may set any name that nothing else does',
    [
      configMap('a', { A: 'a' }),
      service('db'),
      pod({ ...from('a', 'gone'), env: env(['B', '$(U)'], ['D', '$(D)+']) }),
    ],
    { A: 'a', B: '?', C: '?', D: '?', DB_PORT: '?' },
  ],
  [
    'but only with its prefix',
    [pod({ envFrom: [{ prefix: 'X.', secretRef: { name: 'gone' } }] })],
    { 'X.A': '?', XA: undefined },
  ],
  [
    'what SOPS has encrypted is unknown',
    [
      { ...configMap('a', { A: 'ENC[AES256_GCM,data:x]', B: 'b' }), sops: { version: '3' } },
      pod(from('a')),
    ],
    { A: '?', B: 'b', C: undefined },
  ],
  [
    'the cluster fills a service account’s Secret',
    [
      object('Secret', 'a', { type: 'kubernetes.io/service-account-token' }),
      pod({ env: env(['A', { secretKeyRef: { name: 'a', key: 'token' } }]) }),
    ],
    { A: '?' },
  ],
])('%s', async (_, objects, expected) => {
  expect(await valuesIn(manifest(...objects), Object.keys(expected))).toStrictEqual(expected)
})

test('a Secret’s data is decoded, and its stringData wins', async () => {
  const secret = object('Secret', 'a', {
    data: { A: base64('ä'), B: base64('lost') },
    stringData: { B: 'b' },
  })
  const spec = { A: e.str({ choices: ['ä'] }), B: e.str({ choices: ['b'] }) }
  expect(
    await explained(manifest(secret, pod({ envFrom: [{ secretRef: { name: 'a' } }] })), spec),
  ).toMatchObject({
    ok: true,
    warnings: [],
    variables: [
      { value: '********', file: 'a.yaml', line: 1, via: 'Secret a' },
      { value: '********' },
    ],
  })
})

const ofSecret = (data) => [
  object('Secret', 'a', { data }),
  pod({ envFrom: [{ secretRef: { name: 'a' } }] }),
]

test.each([
  [
    [pod({ env: [{ name: 'A', value: true }] })],
    /^invalid 1 A: YAML reads it as a boolean.*quotes$/,
  ],
  [
    [pod({ env: [{ name: 'UNDECLARED', value: 8 }] })],
    /^invalid 1 UNDECLARED: YAML reads it as a number/,
  ],
  [
    [configMap('a', { k: 'a', other: 1 }), pod({ env: env(['A', keyOf('a', 'k')]) })],
    /^invalid 1 other: YAML reads/,
  ],
  [
    [configMap('a', { port: '1' }), pod({ env: env(['A', keyOf('a', 'prot')]) })],
    /^missing 3 A: ConfigMap a has no key prot.*Did you mean port\?$/,
  ],
  [ofSecret({ A: 'plain text' }), /^invalid 1 A: It is not base64/],
  [
    [{ ...ofSecret({ A: 'plain text' })[0], stringData: { A: 'a' } }, ofSecret({})[1]],
    /^invalid 1 A: It is not base64/,
  ],
  [
    [service('redis'), pod()],
    /^invalid 1 REDIS_PORT: Invalid port.*Service redis.*enableServiceLinks/,
  ],
  [
    [pod({ env: env(['N', '$(B)'], ['B', '1']) })],
    /^invalid 1 N: Invalid int.*uses \$\(B\) before B is defined/,
  ],
  [ofSecret({ CHOICE: base64('a\n') }), /^invalid 1 CHOICE: .*ends in a newline.*echo -n/],
])('an issue names its cause: %#', async (objects, cause) => {
  const optional = { default: undefined }
  const spec = {
    A: e.str(optional),
    N: e.int(optional),
    REDIS_PORT: e.port(optional),
    CHOICE: e.str({ choices: ['a'], ...optional }),
  }
  const { ok, issues, warnings, unjudged } = await explained(manifest(...objects), spec)
  expect([ok, linesOf(issues), warnings, unjudged]).toEqual([
    false,
    [expect.stringMatching(cause)],
    [],
    undefined,
  ])
})

test.each([
  [ofSecret({ A: base64('a\n') }), [/^trailing-newline 1 A: /]],
  [ofSecret({ A: base64('a\r\n') }), [/^trailing-newline 1 A: /]],
  [ofSecret({ A: base64('many\nlines\n') }), []],
  [ofSecret({ A: base64('"a"') }), [/^kept-quotes 1 A: /]],
  [[configMap('a', { A: "'a'" }), pod(from('a'))], [/^kept-quotes 1 A: /]],
  [[pod({ env: env(['A', '"a" "b"']) })], []],
  [ofSecret({ A: 'password' }), [/^not-text 1 A: .*stringData/]],
  [[pod({ env: env(['A', 'a\n']) })], [/^trailing-newline 1 A: .*\|-/]],
  [[pod({ env: env(['A', '$(B)'], ['B', 'b']) })], [/^kept-reference 1 A: .*Move B above it$/]],
  [[pod({ env: env(['A', '$(DB_HOST)']) })], [/^kept-reference 1 A: .*\$\(DB_HOST\).*not defined/]],
  [[pod({ env: env(['A', '$(A):/bin']) })], [/^kept-reference 1 A: A refers to itself/]],
  [[pod({ env: env(['A', '$$(DB_HOST)']) })], []],
  [[pod({ env: env(['A', 'pa$$word']) })], [/^eaten-dollar 1 A: /]],
  [
    [configMap('a', { A: '$(DB_HOST)' }), pod(from('a'))],
    [/^kept-reference 1 A: .*only in a container's env/],
  ],
  [[service('redis'), service('other'), pod()], [/^service-link 1 REDIS_PORT: /]],
  [
    [service('redis'), pod({ ...from('gone'), env: env(['A', 'a']) })],
    [/^service-link 1 REDIS_PORT: /, /^unknown 1 REDIS_PORT: .*ConfigMap gone is not in the input/],
  ],
  [
    [pod({ env: env(['REDIS_PROT', '1']) })],
    [/^near-miss 1 REDIS_PORT: REDIS_PROT is not declared/],
  ],
  [[pod({ env: env(['REDIS_PROT', '1'], ['REDIS_PORT', '1']) })], []],
  [
    [configMap('settings', {}), pod({ env: env(['A', keyOf('setings', 'a')]) })],
    [/^unknown 3 A: .*not in the input, though settings is$/],
  ],
  [
    [pod(from('gone'))],
    [/^unknown 1 undefined: Each of A, REDIS_PORT has a default, but is unknown/],
  ],
])('a value that passes gets a warning: %#', async (objects, causes) => {
  const spec = { A: e.str({ default: '' }), REDIS_PORT: e.str({ default: '' }) }
  const { ok, warnings } = await explained(manifest(...objects), spec)
  expect([ok, linesOf(warnings)]).toEqual([
    true,
    causes.map((cause) => expect.stringMatching(cause)),
  ])
})

test('a missing variable has the line of its near miss, or else of its container', async () => {
  const text = manifest(
    configMap('a', { PROT: '1' }),
    pod({ ...from('a'), env: env(['B', keyOf('a', 'x', true)]) }),
  )
  expect(linesOf((await explained(text, { PORT: e.port(), B: e.str() })).issues)).toEqual([
    'missing 1 PORT: Not set: expected port PROT is set. Did you mean PORT?',
    'missing 3 B: Not set: expected str ConfigMap a has no key x, and the reference to it is optional.',
  ])
})

test('strict refuses what the manifest sets, and not what Kubernetes does', async () => {
  const text = manifest(service('a'), pod({ env: env(['A', 'a'], ['B', keyOf('gone', 'b')]) }))
  const { issues } = await explained(text, {}, { strict: true })
  expect(issues.map(({ name, code }) => `${name} ${code}`)).toEqual([
    'A undeclared',
    'B undeclared',
  ])
})

test('a default that depends on an unknown NODE_ENV is unknown, and so is an optional group', async () => {
  const spec = {
    A: e.str({ devDefault: 'a' }),
    B: e.str({ default: 'b' }),
    C: e.str({ from: ['C', 'X_C'] }),
    x: e.group({ host: e.host(), port: e.port() }, { requiredWhen: () => true }),
  }
  const container = {
    envFrom: [{ prefix: 'X_', secretRef: { name: 'gone' } }],
    env: env(['NODE_ENV', keyOf('gone', 'mode')]),
  }
  expect(await explained(manifest(pod(container)), spec)).toMatchObject({
    ok: true,
    unjudged: ['A', 'C', 'X_HOST', 'X_PORT'],
  })
})

test('an unknown name hides a variable’s later names, and not its earlier ones', async () => {
  const text = manifest(pod({ env: env(['HIDDEN', keyOf('gone', 'a')], ['SEEN', 'x']) }))
  const resultFor = (from) => explained(text, { A: e.port({ from }) })
  expect(await resultFor(['HIDDEN', 'SEEN'])).toMatchObject({ ok: true, unjudged: ['HIDDEN'] })
  expect((await resultFor(['SEEN', 'HIDDEN'])).issues).toMatchObject([{ name: 'SEEN' }])
})

test.each([
  ['env:\n        - name: A\n          value: !word', /^unquoted 9 A: A starts with ! or &/],
  ['envfrom: []', /^near-miss 7 undefined: envfrom is no field.*Did you mean envFrom\?$/],
  ['env: []\n      env: []', /^repeated-key 8 undefined: env is there twice/],
  ['env:\n        - name: A\n          name: B', /^repeated-key 9 undefined: name is there twice/],
  ['envFrom: [{ configMapRef: { name: a } }]', /^repeated-key 2 A: A is there twice/],
])('%j loses a variable, and gets a warning', async (fields, cause) => {
  const text = `---
{ kind: ConfigMap, metadata: { name: a }, data: { A: a, A: b } }
---
kind: Pod
spec:
  containers:
    - ${fields}`
  expect(linesOf((await explained(text, {})).warnings)).toEqual([expect.stringMatching(cause)])
})

test.each(['!word', '&word'])(
  'a Secret’s value %s is blank, and the report says why',
  async (value) => {
    const text = `kind: Secret\nmetadata: { name: a }\nstringData:\n  A: ${value}\n---\n${manifest(ofSecret({})[1])}`
    expect(linesOf((await explained(text, { A: e.secret() })).issues)).toEqual([
      expect.stringMatching(/^missing 4 A: Blank.*starts with ! or &/),
    ])
  },
)
