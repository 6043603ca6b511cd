import {
  isReadByDependency,
  isReadByTool,
  isSetByPlatform,
} from '../../../src/tools/audit/known-names'

test.each([
  ['NODE_ENV', true],
  ['npm_package_version', true],
  ['LC_ALL', true],
  ['https_proxy', true],
  ['GITHUB_REF_NAME', true],
  ['GITHUB_CLIENT_SECRET', false],
  ['NEXT_PUBLIC_VERCEL_GIT_COMMIT_SHA', true],
  ['VERCEL_TOKEN', false],
  ['AWS_REGION', true],
  ['AWS_ACCESS_KEY_ID', false],
  ['FLY_IMAGE_REF', true],
  ['CLOUD_RUN_JOB', true],
  ['VITE_VERCEL_URL', true],
  ['_X_AMZN_TRACE_ID', true],
  ['CI', true],
  ['URL', false],
  ['CONTEXT', false],
  ['BRANCH', false],
  ['HEAD', false],
  ['SITE_NAME', false],
  ['PRIMARY_REGION', false],
  ['PORT', true],
  ['DB_PORT', false],
  ['BASE_URL', false],
])('a platform sets %s: %s', (name, isSet) => {
  expect(isSetByPlatform(name, false)).toBe(isSet)
})

test('a framework sets more', () => {
  const names = ['BASE_URL', 'PUBLIC_URL', 'API_URL']
  expect(names.filter((name) => isSetByPlatform(name, true))).toEqual(['BASE_URL', 'PUBLIC_URL'])
})

test.each([
  ['NODE_TLS_REJECT_UNAUTHORIZED', true],
  ['TZ', true],
  ['PORT', false],
  ['AUTH_GITHUB_SECRET', true],
  ['AUTH_OKTA_ISSUER', true],
  ['AUTH_MODE', false],
  ['CONVEX_DEPLOYMENT', true],
  ['CDK_DEFAULT_REGION', true],
  ['SENTRY_DSN', true],
  ['SENTRY_ENABLED', false],
  ['PGHOST', true],
])('a tool reads %s by itself: %s', (name, isRead) => {
  expect(isReadByTool(name)).toBe(isRead)
})

test.each([
  ['OPENAI_API_KEY', 'openai', true],
  ['OPENAI_API_KEY', 'express', false],
  ['UPSTASH_REDIS_REST_URL', '@upstash/redis', true],
  ['NEXT_PUBLIC_CLOUDINARY_CLOUD_NAME', 'next-cloudinary', true],
  ['CLOUDFLARE_ACCOUNT_ID', 'wrangler', true],
  ['LANGSMITH_TRACING', '@langchain/core', true],
  ['REDIS_URL', '@upstash/redis', false],
])('%s is read by %s: %s', (name, dependency, isRead) => {
  expect(isReadByDependency(name, new Set([dependency]))).toBe(isRead)
})
