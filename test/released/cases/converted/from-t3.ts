import { z } from 'zod'
import { cleanEnv, schema } from 'envkeel'

export const env = cleanEnv({ ...process.env, ...{ NEXT_PUBLIC_API: process.env.NEXT_PUBLIC_API } }, {
  COUNT: schema(z.coerce.number().default(1)),
  NEXT_PUBLIC_API: schema(z.url()),
}, { clientPrefix: 'NEXT_PUBLIC_' })
