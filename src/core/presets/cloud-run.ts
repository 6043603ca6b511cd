import { count, preset, text } from './preset'

/** What Google's Cloud Run sets for a service, a job or a worker pool. */
export const cloudRun = () =>
  preset('Cloud Run', {
    K_SERVICE: text(),
    K_REVISION: text(),
    K_CONFIGURATION: text(),
    CLOUD_RUN_JOB: text(),
    CLOUD_RUN_EXECUTION: text(),
    CLOUD_RUN_TASK_INDEX: count(),
    CLOUD_RUN_TASK_ATTEMPT: count(),
    CLOUD_RUN_TASK_COUNT: count(),
    CLOUD_RUN_WORKER_POOL: text(),
    CLOUD_RUN_REVISION: text(),
  })
