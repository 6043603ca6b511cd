import { amount, flag, general, preset, text } from './preset'

/** What Render sets for every runtime. */
export const render = () =>
  preset('Render', {
    RENDER: text(),
    IS_PULL_REQUEST: general(flag()),
    RENDER_CPU_COUNT: amount(),
    RENDER_DISCOVERY_SERVICE: text(),
    RENDER_EXTERNAL_HOSTNAME: text(),
    RENDER_EXTERNAL_URL: text(),
    RENDER_GIT_BRANCH: text(),
    RENDER_GIT_COMMIT: text(),
    RENDER_GIT_REPO_SLUG: text(),
    RENDER_INSTANCE_ID: text(),
    RENDER_SERVICE_ID: text(),
    RENDER_SERVICE_NAME: text(),
    RENDER_SERVICE_TYPE: text(),
  })
