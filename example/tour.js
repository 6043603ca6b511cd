// `npm start`: runs the server on a valid configuration, then shows the report for a broken one.
const { randomUUID } = require('node:crypto')
const { readEnv } = require('./env')
const { printAndContinue } = require('./reporter')
const { startServer } = require('./server')

async function main() {
  const env = readEnv({
    PORT: '0',
    DATABASE_URL: `postgres://shop:${randomUUID()}@localhost/shop`,
    API_TOKEN: randomUUID(),
  })
  console.log('A valid configuration:\n')
  console.log(env)

  const server = await startServer(env)
  const response = await fetch(`http://${env.HOST}:${server.address().port}`, {
    headers: { authorization: `Bearer ${env.API_TOKEN}` },
  })
  console.log(`\nThe server answers: ${await response.text()}`)
  server.close()

  console.log('\nA broken configuration:\n')
  const broken = {
    PORT: '"3000"',
    DATABASE_URL: 'localhost:5432',
    API_TOKN: 'x',
    BRAND_COLOR: 'blue',
  }
  readEnv(broken, { reporter: printAndContinue })
}

main()
