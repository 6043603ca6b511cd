import { cleanEnv, str, url } from 'envkeel'

declare global {
  var __ENV__: object | undefined
}

export const clientEnv = cleanEnv(
  { ...(globalThis.__ENV__ ?? process.env), NODE_ENV: process.env.NODE_ENV },
  {
    NEXT_PUBLIC_API_URL: url(),
    NEXT_PUBLIC_BANNER: str({ default: 'Welcome', devDefault: 'Under construction' }),
    STAGE: str({ default: 'local' }),
  },
  { clientPrefix: 'NEXT_PUBLIC_', shared: ['STAGE'] },
)
