import { countOf } from '../../core/text/count'
import { formatPlace } from '../../core/text/place'
import { LEAK_ADVICE } from '../../tools/leaks/leak'
import { type LeaksOptions, type LeaksResult, leaks } from '../../tools/leaks/leaks'
import { columns, type OutputFlags, present } from '../output'

function formatLeaks(result: LeaksResult, { quiet }: OutputFlags): string {
  const { ok, leaks, names, fileCount } = result
  const searched = `Looked for ${countOf(names.length, 'secret')} in ${countOf(fileCount, 'file')}.`
  if (ok) return quiet ? '' : `No leaks. ${searched}`
  const places = columns(leaks.map((leak) => [formatPlace(leak), leak.name]))
  return [places, `Found ${countOf(leaks.length, 'leak')}. ${searched}`, ...LEAK_ADVICE].join('\n')
}

/** `envkeel leaks` */
export async function leaksCommand(
  flags: LeaksOptions & OutputFlags,
  paths: string[],
): Promise<number> {
  const result = await leaks({ ...flags, paths })
  return present(result, flags, () => formatLeaks(result, flags))
}
