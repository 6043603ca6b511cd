import type { ReactNode } from 'react'
// In dev, this puts the server's report into the overlay.
import '@/env'
import { PublicEnv } from './public-env'

export const metadata = { title: 'Shop', icons: 'data:,' }

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <PublicEnv />
        {children}
      </body>
    </html>
  )
}
