import { publicEnvScript } from 'envkeel'
import { clientEnv } from '@/env.client'

export const dynamic = 'force-dynamic'

export function GET() {
  return new Response(publicEnvScript(clientEnv), {
    headers: { 'content-type': 'text/javascript', 'cache-control': 'no-cache' },
  })
}
