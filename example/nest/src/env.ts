import { cleanEnv, int, secret, str, url } from 'envkeel'
import { loadEnv } from 'envkeel/node'

export const env = cleanEnv(
  loadEnv(),
  {
    PORT: int({ min: 0, max: 65535, default: 3000 }),
    PUBLIC_API_URL: url(),
    PUBLIC_BANNER: str({ default: 'Welcome' }),
    SESSION_SECRET: secret({ desc: 'Signs the cookies' }),
    POOL_SIZE: int({ default: 4711 }),
  },
  { clientPrefix: 'PUBLIC_' },
)

export type Env = typeof env
