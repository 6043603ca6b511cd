import { env } from '@/env'

export const runtime = 'edge'

export function GET() {
  return Response.json({ canSign: env.SESSION_SECRET.length > 0 })
}
