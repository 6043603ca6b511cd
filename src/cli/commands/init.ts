import { printable } from '../../core/text/printable'
import { type InitOptions, init } from '../../tools/init/init'
import { count, type OutputFlags, present, progress } from '../output'

/** `envkeel init` */
export async function initCommand(
  flags: InitOptions & OutputFlags & { output?: string },
): Promise<number> {
  const dryRun = flags.dryRun || flags.output === '-'
  const spec = flags.output === '-' ? flags.spec : (flags.output ?? flags.spec)
  const { content, ...result } = await init({ ...flags, spec, dryRun, onProgress: progress(flags) })
  const { file, added } = result
  if (dryRun)
    return present({ ...result, ...{ content } }, flags, () =>
      content.replace(/[^\t\r\n]+/g, printable),
    )
  return present(result, flags, () => {
    if (flags.quiet) return ''
    if (flags.update)
      return printable(
        added.length ? `Added to ${file}: ${added.join(', ')}` : `${file} is up to date.`,
      )
    return printable(
      flags.from
        ? `Wrote ${file} from ${flags.from}`
        : `Wrote ${file} with ${count(added.length, 'variable')}. Those not set today are optional: remove "default: undefined" where one is needed.`,
    )
  })
}
