// Searches what a build is about to give to browsers.
import { formatPlace } from '../../core/text/place'
import { printable } from '../../core/text/printable'
import { formatWarning } from '../../core/wording/report'
import type { Content } from '../../tools/leaks/content'
import { LEAK_ADVICE } from '../../tools/leaks/leak'
import { filesOnDisk } from '../../tools/leaks/on-disk'
import { searchAll } from '../../tools/leaks/search-all'
import { statOf } from '../../tools/project/files'
import { withoutStack } from '../host'
import type { Inspection } from './inspect'
import type { Bundle, ResolvedConfig } from './types'

function* contentsOf(bundle: Bundle, config: ResolvedConfig, dir: string): Generator<Content> {
  for (const [file, { code, source }] of Object.entries(bundle)) {
    yield { file, chunks: [Buffer.from(code ?? source ?? '')] }
  }
  const { publicDir } = config
  if (publicDir && statOf(publicDir)) yield* filesOnDisk(dir, [publicDir], () => false)
}

/** Throws if the value of a secret stands in a bundle, or in the files that are copied beside it. */
export async function refuseLeaks(bundle: Bundle, config: ResolvedConfig, inspection: Inspection) {
  const { gate } = inspection
  if (!gate || gate.secrets.length === 0) return
  const contents = contentsOf(bundle, config, gate.project.dir)
  const { leaks, unread } = await searchAll(contents, gate.secrets)
  for (const warning of unread) config.logger.warn(`envkeel: ${formatWarning(warning)}`)
  if (leaks.length === 0) return
  const places = leaks.map((leak) => printable(`    ${leak.name}: ${formatPlace(leak)}`))
  throw withoutStack(['Secrets in what browsers get:', ...places, ...LEAK_ADVICE].join('\n'))
}
