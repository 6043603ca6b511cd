import { flag, general, preset, text } from './preset'

/** What Cloudflare Pages sets in a build. */
export const cloudflarePages = () =>
  preset('Cloudflare Pages', {
    CF_PAGES: flag(),
    CI: general(text()),
    CF_PAGES_COMMIT_SHA: text(),
    CF_PAGES_BRANCH: text(),
    CF_PAGES_URL: text(),
  })
