import { choice, flag, general, preset, text } from './preset'

/** Vercel's system variables. Those that end in `_URL` have no scheme. */
export const vercel = () =>
  preset('Vercel', {
    VERCEL: flag(),
    CI: general(text()),
    VERCEL_ENV: choice('production', 'preview', 'development'),
    VERCEL_TARGET_ENV: text(),
    VERCEL_URL: text(),
    VERCEL_BRANCH_URL: text(),
    VERCEL_PROJECT_PRODUCTION_URL: text(),
    VERCEL_REGION: text(),
    VERCEL_DEPLOYMENT_ID: text(),
    VERCEL_PROJECT_ID: text(),
    VERCEL_SKEW_PROTECTION_ENABLED: flag(),
    VERCEL_GIT_PROVIDER: text(),
    VERCEL_GIT_REPO_SLUG: text(),
    VERCEL_GIT_REPO_OWNER: text(),
    VERCEL_GIT_REPO_ID: text(),
    VERCEL_GIT_COMMIT_REF: text(),
    VERCEL_GIT_COMMIT_SHA: text(),
    VERCEL_GIT_COMMIT_MESSAGE: text(),
    VERCEL_GIT_COMMIT_AUTHOR_LOGIN: text(),
    VERCEL_GIT_COMMIT_AUTHOR_NAME: text(),
    VERCEL_GIT_PREVIOUS_SHA: text(),
    VERCEL_GIT_PULL_REQUEST_ID: text(),
  })
