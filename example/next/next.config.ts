import { withEnvkeel } from 'envkeel/next'
import type { NextConfig } from 'next'

// These keep Next.js from looking for upgrades, and from writing files for coding agents.
const config: NextConfig = { agentRules: false, experimental: { agentUpgrade: false } }

export default withEnvkeel(config)
