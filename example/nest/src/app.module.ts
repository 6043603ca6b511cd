import { Module } from '@nestjs/common'
import { ConfigModule } from '@nestjs/config'
import { AppController } from './app.controller'
import { env } from './env'

@Module({
  imports: [ConfigModule.forRoot({ ignoreEnvFile: true, validate: () => env })],
  controllers: [AppController],
})
export class AppModule {}
