import { flag, general, preset, text } from './preset'

/** What Netlify sets in a build, but for `REPOSITORY_URL`, which may hold an access token. */
export const netlify = () =>
  preset('Netlify', {
    NETLIFY: flag(),
    NETLIFY_DEV: flag(),
    NETLIFY_LOCAL: flag(),
    CI: general(text()),
    BUILD_ID: general(text()),
    CONTEXT: general(text()),
    BRANCH: general(text()),
    HEAD: general(text()),
    COMMIT_REF: text(),
    CACHED_COMMIT_REF: text(),
    PULL_REQUEST: general(text()),
    REVIEW_ID: general(text()),
    URL: general(text()),
    DEPLOY_URL: text(),
    DEPLOY_PRIME_URL: text(),
    DEPLOY_ID: general(text()),
    SITE_NAME: general(text()),
    SITE_ID: general(text()),
  })
