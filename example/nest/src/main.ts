import { NestFactory } from '@nestjs/core'
import { AppModule } from './app.module'
import { env } from './env'

async function main() {
  const app = await NestFactory.create(AppModule)
  await app.listen(env.PORT, '127.0.0.1')
  console.log(`Listening on ${await app.getUrl()}`)
}

main()
