// DATABASE_URL=postgres://localhost/shop API_TOKEN=anything node example/server.js
const { createServer } = require('node:http')
const { readEnv } = require('./env')

function startServer(env) {
  const server = createServer((request, response) => {
    if (env.VERBOSE) console.log(request.method, request.url)
    const isAllowed = request.headers.authorization === `Bearer ${env.API_TOKEN}`
    response.writeHead(isAllowed ? 200 : 401).end(isAllowed ? env.greeting : 'Unauthorized')
  })
  return new Promise((resolve) => server.listen(env.PORT, env.HOST, () => resolve(server)))
}

if (require.main === module) {
  startServer(readEnv(process.env)).then((server) => console.log('Listening on', server.address()))
}

module.exports = { startServer }
