import { count, preset, text } from './preset'

/** What AWS Lambda sets for a function, but for its role's keys and each call's trace ID. */
export const awsLambda = () =>
  preset('AWS Lambda', {
    AWS_REGION: text(),
    AWS_DEFAULT_REGION: text(),
    AWS_EXECUTION_ENV: text(),
    AWS_LAMBDA_FUNCTION_NAME: text(),
    AWS_LAMBDA_FUNCTION_VERSION: text(),
    AWS_LAMBDA_FUNCTION_MEMORY_SIZE: count(),
    AWS_LAMBDA_INITIALIZATION_TYPE: text(),
    AWS_LAMBDA_LOG_GROUP_NAME: text(),
    AWS_LAMBDA_LOG_STREAM_NAME: text(),
    AWS_LAMBDA_RUNTIME_API: text(),
    LAMBDA_TASK_ROOT: text(),
    LAMBDA_RUNTIME_DIR: text(),
    _HANDLER: text(),
  })
