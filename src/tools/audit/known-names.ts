const anyOf = (...lists: string[]) =>
  new RegExp(`^(${lists.join(' ').replaceAll('*', '.*').replaceAll(' ', '|')})$`)

const SET_BY_PLATFORMS = anyOf(
  'NODE_ENV NODE_OPTIONS NODE_PATH NODE_DEBUG NODE_APP_INSTANCE NODE_EXTRA_CA_CERTS DEBUG CI TZ PORT INIT_CWD npm_* pm_id',
  'PATH Path PATHEXT HOME USER USERNAME USERPROFILE LOGNAME PWD SHELL TERM TERM_PROGRAM COLORTERM LANG LC_* TMP TEMP TMPDIR HOSTNAME EDITOR APPDATA LOCALAPPDATA ComSpec COMSPEC SystemRoot XDG_* NO_COLOR FORCE_COLOR',
  'HTTPS?_PROXY https?_proxy NO_PROXY no_proxy',
  'GITHUB_(ACTIONS?|ACTOR|API_URL|BASE_REF|ENV|EVENT_*|HEAD_REF|JOB|OUTPUT|PATH|REF*|REPOSITORY*|RUN_*|SERVER_URL|SHA|STEP_SUMMARY|WORKFLOW*|WORKSPACE) RUNNER_* GITLAB_CI CI_* CIRCLE* BUILDKITE* JENKINS_URL',
  'VERCEL (NEXT_PUBLIC_|VITE_|PUBLIC_)?VERCEL_(ENV|TARGET_ENV|URL|BRANCH_URL|REGION|DEPLOYMENT_ID|GIT_*|PROJECT_PRODUCTION_URL) NETLIFY NETLIFY_DEV DEPLOY_(PRIME_)?URL COMMIT_REF CF_PAGES*',
  'DYNO HEROKU_(APP|SLUG|RELEASE|DYNO)_* RENDER RENDER_(EXTERNAL|GIT|SERVICE|INSTANCE)_* RAILWAY_* FLY_(APP_NAME|REGION|ALLOC_ID|MACHINE_ID) DENO_(REGION|DEPLOYMENT_ID) WEBSITE_(SITE_NAME|HOSTNAME|INSTANCE_ID)',
  'AWS_(DEFAULT_)?REGION AWS_EXECUTION_ENV AWS_LAMBDA_* LAMBDA_* _HANDLER _X_AMZN_TRACE_ID K_(SERVICE|REVISION|CONFIGURATION) GAE_* KUBERNETES_*',
  'NEXT_RUNTIME NEXT_PHASE __NEXT_* TURBOPACK EXPO_OS EAS_BUILD* JEST_WORKER_ID VITEST*',
)

const SET_BY_FRAMEWORKS = anyOf('MODE DEV PROD SSR BASE_URL SITE ASSETS_PREFIX PUBLIC_URL')

const READ_BY_TOOLS = anyOf(
  'NODE_* UV_* BUN_* DENO_* COMPOSE_* DOCKER_* DOTENV_* TURBO_* PRISMA_* OTEL_* NEW_RELIC_* DD_* SENTRY_(DSN|ORG|PROJECT|AUTH_TOKEN|ENVIRONMENT|RELEASE)',
  'NEXTAUTH_* AUTH_(SECRET|URL|TRUST_HOST|*_ID|*_SECRET) BETTER_AUTH_* (NEXT_PUBLIC_)?CLERK_* NEXT_TELEMETRY_DISABLED NUXT_* NITRO_* BROWSER GENERATE_SOURCEMAP FAST_REFRESH',
  'AWS_(ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN|PROFILE) GOOGLE_APPLICATION_CREDENTIALS PG(HOST|PORT|USER|PASSWORD|DATABASE|SSLMODE)',
)

/** Whether the system, a CI service, a host or the framework sets a variable. */
export const isSetByPlatform = (name: string, hasFramework: boolean): boolean =>
  SET_BY_PLATFORMS.test(name) || (hasFramework && SET_BY_FRAMEWORKS.test(name))

/** Whether a runtime or a well-known library reads a variable by itself. */
export const isReadByTool = (name: string): boolean =>
  READ_BY_TOOLS.test(name) || (name !== 'PORT' && SET_BY_PLATFORMS.test(name))

const READ_BY_PACKAGES: [dependency: RegExp, names: RegExp][] = [
  [/^(@ai-sdk\/|@langchain\/)?openai$/, /^(AZURE_)?OPENAI_/],
  [/anthropic/, /^ANTHROPIC_/],
  [/^@vercel\/(postgres|kv|blob|edge-config)$/, /^(POSTGRES_|KV_|BLOB_|EDGE_CONFIG)/],
  [/^@upstash\//, /^(UPSTASH|QSTASH)_/],
  [
    /^(resend|uploadthing|cloudinary|twilio|inngest)$/,
    /^(RESEND|UPLOADTHING|CLOUDINARY|TWILIO|INNGEST)_/,
  ],
]

/** Whether one of `dependencies` is known to read a variable by itself. */
export const isReadByDependency = (name: string, dependencies: Set<string>): boolean =>
  READ_BY_PACKAGES.some(
    ([dependency, names]) =>
      names.test(name) && [...dependencies].some((one) => dependency.test(one)),
  )

/** Whether a file belongs to tests, fixtures or generated code, whose reads are not the project's to mend. */
export const isTestPath = (file: string): boolean =>
  /(^|\/)(tests?|__tests__|__mocks__|_*fixtures_*|generated|e2e|cypress)\/|\.(test|spec|stories|cy)\.|(^|\/)(jest|vitest|playwright|cypress)\.[\w.]+$/.test(
    file,
  )
