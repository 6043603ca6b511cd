'use client'
import { useEffect, useState } from 'react'
import { clientEnv as env } from '@/env.client'

export function Banner() {
  const [side, setSide] = useState('server')
  useEffect(() => setSide('browser'), [])
  const mode = env.isDev ? 'development' : 'production'
  return (
    <main data-side={side}>
      <h1>{env.NEXT_PUBLIC_BANNER}</h1>
      <p>{`${env.NEXT_PUBLIC_API_URL} on ${env.STAGE}, in ${mode}`}</p>
    </main>
  )
}
