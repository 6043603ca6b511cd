// The variables that something other than the project's own code sets or reads. In a name, `*`
// stands for any text.
import * as presets from '../../core/presets/api'
import type { SpecData } from '../../core/spec/types'
import type { Framework } from '../project/frameworks'
import { matchesWildcard } from '../text/wildcard'

const withPrefixes = (prefixes: string[], names: string[]) =>
  prefixes.flatMap((prefix) => names.map((name) => prefix + name))

/** The names in a preset that tell of its platform. `URL` or `BRANCH` may well be the project's own. */
function ownNamesOf(preset: () => Record<string, SpecData>): string[] {
  const own = Object.entries(preset()).filter(([, spec]) => spec._preset === 'own-name')
  return own.map(([name]) => name)
}

/** What those platforms set beyond their presets, and the families to which they keep adding. */
const BEYOND_PRESETS = {
  githubActions: withPrefixes(
    ['GITHUB_'],
    ['EVENT_*', 'REF*', 'REPOSITORY*', 'RUN_*', 'WORKFLOW*'],
  ),
  vercel: [
    'VERCEL_GIT_*',
    ...withPrefixes(
      ['NEXT_PUBLIC_', 'VITE_', 'PUBLIC_'],
      [...ownNamesOf(presets.vercel).filter((name) => name !== 'VERCEL'), 'VERCEL_GIT_*'],
    ),
  ],
  cloudflare: ['CF_PAGES*'],
  heroku: ['HEROKU_APP_*', 'HEROKU_SLUG_*', 'HEROKU_RELEASE_*', 'HEROKU_DYNO_*'],
  render: ['RENDER_EXTERNAL_*', 'RENDER_GIT_*', 'RENDER_SERVICE_*', 'RENDER_INSTANCE_*'],
  railway: ['RAILWAY_*'],
  awsLambda: ['AWS_LAMBDA_*', 'LAMBDA_*', '_X_AMZN_TRACE_ID'],
}

const SET_BY_PLATFORMS = {
  inPresets: Object.values(presets)
    .filter((preset) => typeof preset === 'function')
    .flatMap(ownNamesOf),
  ...BEYOND_PRESETS,
  node: [
    'NODE_ENV',
    'NODE_OPTIONS',
    'NODE_PATH',
    'NODE_DEBUG',
    'NODE_APP_INSTANCE',
    'NODE_EXTRA_CA_CERTS',
  ],
  packageAndProcessManagers: ['INIT_CWD', 'npm_*', 'pm_id'],
  byConvention: ['DEBUG', 'CI', 'TZ', 'PORT'],
  shell: [
    'PATH',
    'HOME',
    'USER',
    'LOGNAME',
    'PWD',
    'SHELL',
    'HOSTNAME',
    'EDITOR',
    'TMPDIR',
    'XDG_*',
  ],
  terminal: ['TERM', 'TERM_PROGRAM', 'COLORTERM', 'NO_COLOR', 'FORCE_COLOR', 'LANG', 'LC_*'],
  windows: [
    'Path',
    'PATHEXT',
    'USERNAME',
    'USERPROFILE',
    'APPDATA',
    'LOCALAPPDATA',
    'ComSpec',
    'COMSPEC',
    'SystemRoot',
    'TMP',
    'TEMP',
  ],
  proxies: ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY', 'http_proxy', 'https_proxy', 'no_proxy'],
  otherCi: ['RUNNER_*', 'GITLAB_CI', 'CI_*', 'CIRCLE*', 'BUILDKITE*', 'JENKINS_URL', 'TRAVIS*'],
  denoDeploy: ['DENO_REGION', 'DENO_DEPLOYMENT_ID'],
  azure: ['WEBSITE_SITE_NAME', 'WEBSITE_HOSTNAME', 'WEBSITE_INSTANCE_ID'],
  appEngine: ['GAE_*'],
  awsContainers: ['ECS_CONTAINER_METADATA_*', 'AWS_EXECUTION_ENV'],
  openShift: ['OPENSHIFT_*'],
  desktop: ['DISPLAY', 'WAYLAND_DISPLAY', 'DBUS_SESSION_BUS_ADDRESS'],
  kubernetes: ['KUBERNETES_*'],
  next: ['NEXT_RUNTIME', 'NEXT_PHASE', '__NEXT_*', 'TURBOPACK'],
  expo: ['EXPO_OS', 'EAS_BUILD*'],
  tauri: ['TAURI_DEV_HOST', 'TAURI_ENV_*'],
  testRunners: ['JEST_WORKER_ID', 'VITEST*'],
}

const SET_BY_FRAMEWORKS = {
  vite: ['MODE', 'DEV', 'PROD', 'SSR', 'BASE_URL'],
  astro: ['SITE', 'ASSETS_PREFIX'],
  createReactApp: ['PUBLIC_URL'],
}

/** A bundler replaces these in client code, if only to say that it is no server's. */
const REPLACED_BY_BUNDLERS = {
  ...SET_BY_FRAMEWORKS,
  all: ['NODE_ENV'],
  viteLegacy: ['LEGACY'],
  next: ['NEXT_RUNTIME', 'NEXT_DEPLOYMENT_ID', '__NEXT_*', 'TURBOPACK'],
  expo: ['EXPO_OS', 'EXPO_BASE_URL'],
}

const READ_BY_TOOLS = {
  runtimes: ['NODE_*', 'UV_*', 'BUN_*', 'DENO_*', 'OPENSSL_*', 'SSL_CERT_*'],
  buildTools: ['COMPOSE_*', 'DOCKER_*', 'DOTENV_*', 'TURBO_*', 'NX_*', 'PRISMA_*', 'CDK_*'],
  monitoring: ['OTEL_*', 'NEW_RELIC_*', 'DD_*'],
  sentry: withPrefixes(
    ['SENTRY_'],
    ['DSN', 'URL', 'ORG', 'PROJECT', 'AUTH_TOKEN', 'ENVIRONMENT', 'RELEASE'],
  ),
  authJs: [
    'NEXTAUTH_*',
    'AUTH_SECRET',
    'AUTH_URL',
    'AUTH_TRUST_HOST',
    'AUTH_*_ID',
    'AUTH_*_SECRET',
    'AUTH_*_ISSUER',
  ],
  convex: ['CONVEX_*'],
  otherAuth: ['OAUTH2_PROXY_*', 'BETTER_AUTH_*', 'CLERK_*', 'NEXT_PUBLIC_CLERK_*'],
  frameworks: ['NEXT_TELEMETRY_DISABLED', 'NEXT_MANUAL_SIG_HANDLE', 'NUXT_*', 'NITRO_*'],
  createReactApp: ['BROWSER', 'GENERATE_SOURCEMAP', 'FAST_REFRESH'],
  aws: ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN', 'AWS_*PROFILE'],
  googleCloud: ['GOOGLE_APPLICATION_CREDENTIALS'],
  postgres: ['PGHOST', 'PGPORT', 'PGUSER', 'PGPASSWORD', 'PGDATABASE', 'PGSSLMODE'],
}

const READ_BY_PACKAGES = [
  {
    packages: ['openai', '@ai-sdk/openai', '@langchain/openai', 'langchain'],
    names: ['OPENAI_*', 'AZURE_OPENAI_*'],
  },
  { packages: ['ai', '@ai-sdk/gateway'], names: ['AI_GATEWAY_*'] },
  { packages: ['@ai-sdk/google'], names: ['GOOGLE_GENERATIVE_AI_*'] },
  { packages: ['next-cloudinary'], names: ['*CLOUDINARY_*'] },
  { packages: ['*anthropic*'], names: ['ANTHROPIC_*'] },
  {
    packages: ['@vercel/postgres', '@vercel/kv', '@vercel/blob', '@vercel/edge-config'],
    names: ['POSTGRES_*', 'KV_*', 'BLOB_*', 'EDGE_CONFIG*'],
  },
  {
    packages: ['@sveltejs/adapter-node'],
    names: ['ADDRESS_HEADER', 'PROTOCOL_HEADER', 'HOST_HEADER', 'XFF_DEPTH', 'BODY_SIZE_LIMIT'],
  },
  {
    packages: ['wrangler'],
    names: [
      'CLOUDFLARE_ACCOUNT_ID',
      'CLOUDFLARE_API_TOKEN',
      'CLOUDFLARE_HYPERDRIVE_*',
      'WRANGLER_*',
    ],
  },
  { packages: ['langchain', '@langchain/*'], names: ['LANGCHAIN_*', 'LANGSMITH_*'] },
  { packages: ['typeorm'], names: ['TYPEORM_*'] },
  { packages: ['@upstash/*'], names: ['UPSTASH_*', 'QSTASH_*'] },
  {
    packages: ['resend', 'uploadthing', 'cloudinary', 'twilio', 'inngest'],
    names: ['RESEND_*', 'UPLOADTHING_*', 'CLOUDINARY_*', 'TWILIO_*', 'INNGEST_*'],
  },
]

const matchesAny = (patterns: string[], text: string) =>
  patterns.some((pattern) => matchesWildcard(pattern, text))

const isIn = (table: Record<string, string[]>, name: string) =>
  Object.values(table).some((patterns) => matchesAny(patterns, name))

/** Whether the system, a CI service, a host or the framework sets a variable. */
export function isSetByPlatform(name: string, hasFramework: boolean): boolean {
  return isIn(SET_BY_PLATFORMS, name) || (hasFramework && isIn(SET_BY_FRAMEWORKS, name))
}

/**
 * Whether this very framework sets a variable. Next.js leaves `BASE_URL` to the project, as Vite
 * does not.
 */
export function isSetByFramework(name: string, framework: Framework | undefined): boolean {
  const { vite, astro, createReactApp } = SET_BY_FRAMEWORKS
  if (framework?.convention === 'cra') return createReactApp.includes(name)
  if (framework?.dependency === 'astro' && astro.includes(name)) return true
  return ['vite', 'nuxt'].includes(framework?.convention ?? '') && vite.includes(name)
}

/** Whether a framework itself gives a variable to client code. */
export const isGivenToBrowsers = (name: string): boolean => isIn(REPLACED_BY_BUNDLERS, name)

/** Whether a runtime or a well-known library reads a variable by itself. `PORT` is the program's to read. */
export function isReadByTool(name: string): boolean {
  return isIn(READ_BY_TOOLS, name) || (name !== 'PORT' && isIn(SET_BY_PLATFORMS, name))
}

/** A vendor's library mostly looks for its own name with one of these endings. */
const OF_A_VENDOR = /^(?<vendor>[A-Z\d]+)_(API_(KEY|TOKEN|URL)|BASE_URL|CONFIG_(FILE|PROFILE))$/

/** Whether one of `dependencies` is known to read a variable by itself, or most likely does. */
export function isReadByDependency(name: string, dependencies: Set<string>): boolean {
  const vendor = OF_A_VENDOR.exec(name)?.groups?.vendor?.toLowerCase()
  const readers = READ_BY_PACKAGES.filter(({ names }) => matchesAny(names, name))
  if (vendor === undefined && readers.length === 0) return false
  return [...dependencies].some(
    (one) =>
      (vendor !== undefined && one.split(/\W/).includes(vendor)) ||
      readers.some(({ packages }) => matchesAny(packages, one)),
  )
}

/** These are in the names of many packages that have nothing to do with a variable that starts so. */
// biome-ignore format: a table
const COMMON_WORDS = [
  'admin', 'auth', 'cache', 'client', 'config', 'cookie', 'core', 'cors', 'email', 'express', 'file',
  'google', 'http', 'next', 'node', 'react', 'redis', 'server', 'session', 'test', 'upload', 'vite',
]

/** Whether the first word of a variable's name is in that of a dependency. */
export function isNamedAfterDependency(word: string, dependencies: Set<string>): boolean {
  const vendor = word.toLowerCase()
  if (vendor.length < 4 || COMMON_WORDS.includes(vendor)) return false
  return [...dependencies].some((one) => one.split(/\W/).includes(vendor))
}

/** What a build stamps in, or a developer sets for one run. */
const NO_SETTINGS = {
  ofOneRun: /(^|_)(DEBUG|VERBOSE|ANALYZE)(_|$)|^SKIP_ENV/,
  ofTests: /(^|_)(TEST(ING)?|MOCK|STUB|E2E|PLAYWRIGHT|CYPRESS)(_|$)/,
  ofABuild: /(^|_)(COMMIT|SHA|BUILD_ID)(_|$)|(?<!API)_VERSION$/,
}

/** Whether a variable is none that a person who sets the program up would look for in its template. */
export const isNoSetting = (name: string): boolean =>
  Object.values(NO_SETTINGS).some((shape) => shape.test(name)) || isReadByTool(name)

// biome-ignore format: a table
const WORDS_OF_MONITORING = [
  'AMPLITUDE', 'ANALYTICS', 'AXIOM', 'BUGSNAG', 'CLARITY', 'DATADOG', 'FATHOM', 'GA', 'GTAG', 'GTM', 'HOTJAR',
  'LOGROCKET', 'LOGTAIL', 'MIXPANEL', 'OTEL', 'PLAUSIBLE', 'POSTHOG', 'ROLLBAR', 'SENTRY', 'TELEMETRY',
  'UMAMI',
]

/** Whether a variable is for a service that is simply off without it. */
export const isForMonitoring = (name: string): boolean =>
  name.split('_').some((word) => WORDS_OF_MONITORING.includes(word))
