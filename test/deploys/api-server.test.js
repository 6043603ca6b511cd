// What we say that Kubernetes refuses, against a real API server on loopback. It has no nodes, so
// no container starts. `npm run test:deploys`.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { SCALARS } from './scalars.js'
import { freePort, load, project, serve } from './tools.js'

const { check } = load('envkeel/tools')

const TOKEN = ['for', 'tests'].join('-')

/** Starts etcd and the API server, and gives the kubectl command that asks it. */
async function startApiServer(app, t) {
  const [etcd, peer, api] = [await freePort(), await freePort(), await freePort()].map(
    (port) => `127.0.0.1:${port}`,
  )
  const kubectl = `kubectl --server https://${api} --insecure-skip-tls-verify --token ${TOKEN}`
  assert.equal(app.sh('openssl genrsa -out accounts.key').status, 0)
  const etcdLine = `etcd --listen-client-urls http://${etcd} --advertise-client-urls http://${etcd} --listen-peer-urls http://${peer}`
  t.after(await serve(app, etcdLine, `etcdctl --endpoints ${etcd} endpoint health`))
  const apiLine = `kube-apiserver --etcd-servers http://${etcd} --bind-address 127.0.0.1 --secure-port ${api.split(':')[1]}
    --advertise-address 127.0.0.1 --endpoint-reconciler-type none --cert-dir certs --token-auth-file tokens.csv
    --service-account-issuer tests --service-account-key-file accounts.key --service-account-signing-key-file accounts.key
    --disable-admission-plugins ServiceAccount`
  t.after(await serve(app, apiLine.replaceAll('\n', ''), `${kubectl} get namespace default`))
  return kubectl
}

const pod = (fields) =>
  `apiVersion: v1\nkind: Pod\nmetadata: { name: a }\nspec:\n  containers:\n  - name: a\n    image: a\n    ${fields}\n`
const withVariable = (fields) => pod(`env:\n    - name: A\n      ${fields}`)
const store = (kind, fields) =>
  `apiVersion: v1\nkind: ${kind}\nmetadata: { name: a }\n${fields}\n---\n` +
  pod(`envFrom: [{ ${kind === 'Secret' ? 'secretRef' : 'configMapRef'}: { name: a } }]`)

const MANIFESTS = [
  ...[...SCALARS, '.inf', '', '[a]', '{ a: b }'].flatMap((scalar) => [
    withVariable(`value: ${scalar}`),
    store('ConfigMap', `data:\n  A: ${scalar}`),
  ]),
  ...[
    'YQ==',
    'YQ',
    'YQ=',
    'YR==',
    '"YQ ==" ',
    '"YW\\nJj"',
    'a-_b',
    'plain text',
    '1234',
    '"1234"',
    '""',
    '',
  ].map((text) => store('Secret', `data:\n  A: ${text}`)),
  ...['a', '1', 'true'].map((text) => store('Secret', `stringData:\n  A: ${text}`)),
  store('ConfigMap', 'data: { A: a, A: b }'),
  store('ConfigMap', 'data: { A:a }'),
  store('ConfigMap', 'data: { a.b-c_1: a }'),
  store('Secret', 'stringData: { "A B": a }'),
  store('Secret', 'data: { A: plain text }\nstringData: { A: a }'),
  withVariable('value: !word'),
  withVariable('value: &word'),
  withVariable('vaule: a'),
  withVariable('value: a\n      valueFrom: { fieldRef: { fieldPath: metadata.name } }'),
  withVariable('value: ""\n      valueFrom: { fieldRef: { fieldPath: metadata.name } }'),
  withVariable('valueFrom: { secretRef: { name: a, key: a } }'),
  withVariable('valueFrom: { secretKeyRef: { name: a } }'),
  withVariable('valueFrom: { secretKeyRef: { key: a } }'),
  withVariable('valueFrom: { secretKeyRef: { name: a, key: 1 } }'),
  pod('env: [{ name: NO }]'),
  pod('env: [{ name: A }, { name: A }]'),
  pod('env: [{ name: "A=b" }]'),
  pod('env: [{ value: a }]'),
  pod('env: [A=b]'),
  pod('env: { A: b }'),
  pod('env:'),
  pod('envFrom: [{ configMapKeyRef: { name: a } }]'),
  pod('envFrom: [{ configMapRef: { name: a }, secretRef: { name: a } }]'),
  pod('envFrom: [{ configMapRef: { name: "" } }]'),
]

test(`we refuse what kubectl and the API server do, in ${MANIFESTS.length} manifests`, async (t) => {
  const app = project({ 'tokens.csv': `${TOKEN},tests,1,system:masters\n` })
  const kubectl = await startApiServer(app, t)
  const differing = []
  let accepted = 0
  for (const manifest of MANIFESTS) {
    writeFileSync(join(app.dir, 'a.yaml'), manifest)
    const { status, stderr } = app.sh(`${kubectl} create --dry-run=server -f a.yaml`)
    const ours = await check({ cwd: app.dir, spec: {}, deploy: 'a.yaml' }).catch((error) => ({
      ok: false,
      error,
    }))
    if (ours.ok !== (status === 0)) differing.push({ manifest, stderr, ours })
    if (status === 0) accepted++
  }
  assert.deepEqual(differing, [])
  t.diagnostic(`${accepted} were accepted`)
  assert.ok(accepted > 40 && accepted < MANIFESTS.length - 40)
})
