import { preset, text } from './preset'

/** What Heroku sets in a dyno. All but `DYNO` need its feature for dyno metadata. */
export const heroku = () =>
  preset('Heroku', {
    DYNO: text(),
    HEROKU_APP_ID: text(),
    HEROKU_APP_NAME: text(),
    HEROKU_APP_DEFAULT_DOMAIN_NAME: text(),
    HEROKU_DYNO_ID: text(),
    HEROKU_RELEASE_CREATED_AT: text(),
    HEROKU_RELEASE_VERSION: text(),
    HEROKU_SLUG_COMMIT: text(),
    HEROKU_SLUG_DESCRIPTION: text(),
    HEROKU_BUILD_COMMIT: text(),
    HEROKU_BUILD_DESCRIPTION: text(),
  })
