import { printable } from '../../core/text/printable'
import { formatReport } from '../../core/wording/report'
import type { GenerateOptions } from '../../tools/generate/contract'
import { generate } from '../../tools/generate/generate'
import { type OutputFlags, present } from '../output'

/** `envkeel generate` */
export async function generateCommand(
  flags: GenerateOptions & OutputFlags,
  kind: Parameters<typeof generate>[0],
): Promise<number> {
  const generated = await generate(kind, flags)
  const { issues } = generated
  if (issues && !flags.json) {
    // With `-o -`, stdout may be the script's file.
    process.stderr.write(`${formatReport(issues, process.stderr)}\n`)
    return present(generated, flags, () => '')
  }
  if (generated.file === '-') return present(generated, flags, () => generated.content)

  // An updated template may hold values that a person wrote, so only a fresh one is printed.
  const { content: _, ...result } = generated
  const { ok, file, changed } = result
  return present(result, flags, () => {
    if (!ok) return printable(`${file} is out of date: run envkeel generate ${kind}`)
    return flags.quiet ? '' : printable(changed ? `Wrote ${file}` : `${file} is up to date.`)
  })
}
