import { preset, tcpPort, text } from './preset'

/** What Railway provides to builds and deployments. */
export const railway = () =>
  preset('Railway', {
    RAILWAY_PUBLIC_DOMAIN: text(),
    RAILWAY_PRIVATE_DOMAIN: text(),
    RAILWAY_TCP_PROXY_DOMAIN: text(),
    RAILWAY_TCP_PROXY_PORT: tcpPort(),
    RAILWAY_TCP_APPLICATION_PORT: tcpPort(),
    RAILWAY_PROJECT_NAME: text(),
    RAILWAY_PROJECT_ID: text(),
    RAILWAY_ENVIRONMENT_NAME: text(),
    RAILWAY_ENVIRONMENT_ID: text(),
    RAILWAY_SERVICE_NAME: text(),
    RAILWAY_SERVICE_ID: text(),
    RAILWAY_REPLICA_ID: text(),
    RAILWAY_REPLICA_REGION: text(),
    RAILWAY_DEPLOYMENT_ID: text(),
    RAILWAY_SNAPSHOT_ID: text(),
    RAILWAY_VOLUME_NAME: text(),
    RAILWAY_VOLUME_MOUNT_PATH: text(),
    RAILWAY_GIT_COMMIT_SHA: text(),
    RAILWAY_GIT_AUTHOR: text(),
    RAILWAY_GIT_BRANCH: text(),
    RAILWAY_GIT_REPO_NAME: text(),
    RAILWAY_GIT_REPO_OWNER: text(),
    RAILWAY_GIT_COMMIT_MESSAGE: text(),
  })
