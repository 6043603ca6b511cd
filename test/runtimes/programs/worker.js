import { cleanEnv, EnvValidationError, json, port, secret } from 'envkeel'

export default {
  test(_, bindings) {
    const specs = { PORT: port(), DATA: json(), PIN: secret() }
    const env = cleanEnv(bindings, specs, { clientPrefix: 'PUBLIC_' })
    console.log('next port', env.PORT + env.DATA.step, env)
    try {
      cleanEnv({ ...bindings, PORT: 'x' }, specs)
    } catch (error) {
      console.log('thrown', error instanceof EnvValidationError)
    }
  },
}
