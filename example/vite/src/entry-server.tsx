import { renderToString } from 'react-dom/server'
import { App } from './app'
import { env } from './env'

export const render = () => renderToString(<App />)

export const health = () => ({ canSign: env.SESSION_SECRET.length > 0 })
