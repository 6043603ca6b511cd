import { cleanEnv, int, secret, str, url } from 'envkeel'

export const env = cleanEnv(
  import.meta.env,
  {
    VITE_API_URL: url(),
    VITE_BANNER: str({ default: 'Welcome', devDefault: 'Under construction' }),
    STAGE: str({ default: 'local' }),
    SESSION_SECRET: secret({ desc: 'Signs the cookies' }),
    POOL_SIZE: int({ default: 4711 }),
  },
  { clientPrefix: 'VITE_', shared: ['STAGE'] },
)
