import { envkeel } from 'envkeel/vite'
import { defineConfig } from 'vite'

export default defineConfig(({ mode }) => ({
  plugins: [envkeel({ runtime: mode === 'once' })],
  environments: {
    client: { build: { outDir: 'dist/client' } },
    ssr: { build: { outDir: 'dist/server', rollupOptions: { input: 'src/entry-server.tsx' } } },
  },
}))
