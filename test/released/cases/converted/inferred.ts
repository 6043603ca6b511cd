import { cleanEnv, int, json, port, str, url } from 'envkeel'
import { loadEnv } from 'envkeel/node'

export const specs = {
  ON: str(),
  LIST: json(),
  ZIP: str(),
  NEXT_PUBLIC_API: url(),
  COUNT: int({ default: 1 }),
  MODE: str({ default: undefined }),
  NIL: str({ default: undefined }),
  PORT: port({ default: undefined }),
}

export const env = cleanEnv(loadEnv(), specs)
