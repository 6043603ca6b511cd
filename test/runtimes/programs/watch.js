import { writeFileSync } from 'node:fs'
import { str } from 'envkeel'
import { watchEnv } from 'envkeel/node'

const giveUp = setTimeout(() => process.exit(1), 20_000)
watchEnv({ B: str() }).onChange(({ B }) => {
  console.log(B.old, B.new)
  clearTimeout(giveUp)
})
writeFileSync('.env', 'B=saved')
