import { cleanEnv, json, lazyEnv, num, port, str, url } from 'envkeel'

export const specs = {
  PORT: port(),
  API_TOKEN: str(),
  DATABASE_URL: url(),
  TLS_KEY: str(),
  ACCOUNT: json(),
  DOOR_PASS: num(),
}

export const env = process.env.LAZY
  ? lazyEnv(() => process.env, specs)
  : cleanEnv(process.env, specs)
