import { useEffect, useState } from 'react'
import { env } from './env'

export function App() {
  const [side, setSide] = useState('server')
  useEffect(() => setSide('browser'), [])
  return (
    <main data-side={side}>
      <h1>{env.VITE_BANNER}</h1>
      <p>{`${env.VITE_API_URL} on ${env.STAGE}, in ${env.isDev ? 'development' : 'production'}`}</p>
    </main>
  )
}
