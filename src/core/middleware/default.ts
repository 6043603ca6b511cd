import type { CleanedEnvAccessors } from '../spec/types'
import { accessorMiddleware } from './accessors'
import { strictProxyMiddleware } from './strict-proxy'

/** What `cleanEnv` applies: the strict proxy and the accessors. */
export const applyDefaultMiddleware = <T>(env: T, source: unknown): T & CleanedEnvAccessors =>
  accessorMiddleware(strictProxyMiddleware(env as T & object, source), source)
