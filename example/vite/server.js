import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import sirv from 'sirv'

const server = createServer()

async function fromSource() {
  const { createServer: createVite } = await import('vite')
  const vite = await createVite({
    appType: 'custom',
    server: { middlewareMode: true, hmr: { server } },
  })
  return {
    assets: (...args) => vite.middlewares(...args),
    template: (url) => vite.transformIndexHtml(url, readFileSync('index.html', 'utf8')),
    app: () => vite.ssrLoadModule('/src/entry-server.tsx'),
    // With this script, a page shows Vite's overlay, and reloads once the fault is mended.
    errorPage: '<script type="module" src="/@vite/client"></script>',
  }
}

async function fromBuild() {
  // Importing the app validates the env, before the server listens.
  const app = await import('./dist/server/entry-server.js')
  const template = readFileSync('dist/client/index.html', 'utf8')
  return {
    assets: sirv('dist/client', { extensions: [] }),
    template: () => template,
    app: () => app,
    errorPage: 'Something went wrong.',
  }
}

const site = process.argv.includes('--dev') ? await fromSource() : await fromBuild()

async function pageFor(url) {
  const { render, health } = await site.app()
  if (url === '/health') return JSON.stringify(health())
  return (await site.template(url)).replace('<!--app-->', render)
}

server.on('request', (request, response) => {
  site.assets(request, response, async () => {
    response.setHeader('content-type', 'text/html; charset=utf-8')
    try {
      response.end(await pageFor(request.url))
    } catch (error) {
      console.error(error)
      response.writeHead(500).end(site.errorPage)
    }
  })
})

server.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`)
})
