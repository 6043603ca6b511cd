import * as e from 'envkeel'

const length = e.makeValidator((input) => input.length, 'port')

export const env = e.cleanEnv(process.env, {
  PORT: e.port({ default: 3000, min: 1024, desc: 'Where | to <listen>' }),
  MODE: e.str({ choices: ['a', 'b'], example: 'a', devDefault: 'b' }),
  NOTE: e.optional(e.str({ pattern: /^x/, deprecated: 'use MODE' })),
  MOTTO: e.str({ default: 'it is $5 # or "so"' }),
  TOKEN: e.secret(),
  CERT: e.pem({ requiredWhen: ({ PORT }) => PORT === 8443 }),
  WAIT: e.duration({ default: 90_000, from: ['WAIT', 'TIMEOUT'] }),
  SINCE: e.date({ testDefault: new Date(0), min: new Date(0) }),
  WORKERS: e.oneOf([e.int({ min: 1 }), e.str({ choices: ['auto'] })], { default: 'auto' }),
  LIMITS: e.json({ default: { perMinute: 5 } }),
  OWN: length({ default: 5 }),
  db: e.group(
    {
      url: e.url({ docs: 'https://d.example/a(b)', protocols: ['postgres'] }),
      ports: e.list(e.port(), { default: [1, 2], separator: ';' }),
    },
    { desc: 'The database' },
  ),
})
