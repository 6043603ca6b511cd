import 'server-only'
import { cleanEnv, int, secret } from 'envkeel'

export { clientEnv } from './env.client'

export const env = cleanEnv(process.env, {
  SESSION_SECRET: secret({ desc: 'Signs the cookies' }),
  POOL_SIZE: int({ default: 4711 }),
})
