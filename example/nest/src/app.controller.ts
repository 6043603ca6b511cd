import { Controller, Get } from '@nestjs/common'
// biome-ignore lint/style/useImportType: Nest injects by the class, which must be there at run time.
import { ConfigService } from '@nestjs/config'
import { publicEnvScript } from 'envkeel'
import { type Env, env } from './env'

@Controller()
export class AppController {
  constructor(private readonly config: ConfigService<Env, true>) {}

  @Get()
  page() {
    return `<!doctype html>
      <link rel="icon" href="data:,">
      <script>${publicEnvScript(env)}</script>
      <main data-side="browser"></main>
      <script>
        document.querySelector('main').textContent = Object.values(__ENV__).join(' ')
      </script>`
  }

  @Get('health')
  health() {
    const poolSize: number = this.config.get('POOL_SIZE', { infer: true })
    return { canSign: this.config.get('SESSION_SECRET', { infer: true }).length > 0, poolSize }
  }
}
