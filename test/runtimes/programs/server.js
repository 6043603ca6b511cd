import { cleanEnv, host, port, secret, url } from 'envkeel'
import { watchEnv } from 'envkeel/node'

const specs = { PORT: port(), HOST: host(), DB: url(), PIN: secret() }
const { current } = watchEnv(specs, { files: ['utf16.env'] })
console.log(current)
console.log(
  'next port',
  structuredClone(cleanEnv({ PORT: current.PORT }, { PORT: port() })).PORT + 1,
)
