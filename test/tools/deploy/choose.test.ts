import { e, env, explained, manifest, object, podSpec } from '../../support/deploy'

const SPEC = { PORT: e.port({ default: 1 }) }
const chosenIn = async (text, service = undefined) =>
  (await explained(text, SPEC, { service })).service.name
const compose = (services) => JSON.stringify({ services })
const WITH_PORT = { environment: ['PORT=1'] }

test.each([
  ['it is alone', { web: { image: 'nginx' } }],
  [
    'the others are well known',
    { db: { image: 'docker.io/library/postgres:${V:-16}', ...WITH_PORT }, web: { image: 'shop' } },
  ],
  ['only it is built', { mail: { image: 'other' }, web: { build: '.', image: 'nginx' } }],
  [
    'only it has a declared variable',
    { mail: { image: 'other', environment: ['A=a'] }, web: { image: 'shop', ...WITH_PORT } },
  ],
])('a service is the app if %s', async (_, services) => {
  expect(await chosenIn(compose(services))).toBe('web')
})

test.each([
  ['both have a declared variable', { image: 'other', ...WITH_PORT }],
  ['the other is built', { build: '.' }],
  ['the other has the same image', { image: 'shop' }],
  ['the other cannot be read', { image: 'other', env_file: 'gone' }],
])('--service is needed if %s', async (_, worker) => {
  const text = compose({ web: { image: 'shop', ...WITH_PORT }, db: { image: 'redis' }, worker })
  await expect(chosenIn(text)).rejects.toThrow(/Pick one with --service: web, worker$/)
  expect(await chosenIn(text, 'db')).toBe('db')
})

const container = (name, image = 'shop') => ({ name, image, env: env(['PORT', '1']) })
const workload = (kind, name, spec, namespace = undefined) =>
  object(kind, name, { spec: { template: { spec } } }, namespace)
const CLUSTER = manifest(
  workload('Deployment', 'shop', {
    containers: [container('web'), container('proxy', 'envoyproxy/envoy:v1')],
    initContainers: [container('migrate')],
  }),
  workload('Job', 'shop', { containers: [container('job')] }),
  workload('Deployment', 'api', podSpec(), 'a'),
  workload('Deployment', 'api', podSpec(), 'b'),
)

test.each([
  ['deployment/shop', 'shop/web'],
  ['Deployment/shop/proxy', 'proxy'],
  ['shop/migrate', 'migrate'],
  ['job', 'job'],
  ['b/api', 'b/api'],
])('in Kubernetes, --service %s picks %s', async (service, name) => {
  expect(await chosenIn(CLUSTER, service)).toBe(name)
})

test.each([
  [undefined, /--service: shop\/web, job, a\/api, b\/api$/],
  ['shop', /--service: shop\/web, job$/],
  ['shpo', /There is no service shpo among shop\/web, proxy, .*Did you mean shop\?$/],
])('and %s picks none', async (service, message) => {
  await expect(chosenIn(CLUSTER, service)).rejects.toThrow(message)
})

test('a chart’s test is not the app, unless it is named', async () => {
  const text = manifest(workload('Deployment', 'shop', { containers: [container('web')] }), {
    kind: 'Pod',
    metadata: { name: 'smoke', annotations: { 'helm.sh/hook': 'test' } },
    spec: { containers: [container('curl')] },
  })
  expect([await chosenIn(text), await chosenIn(text, 'smoke')]).toEqual(['shop', 'smoke'])
})
