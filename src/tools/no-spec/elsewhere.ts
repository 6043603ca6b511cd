// A project may have a spec where the command does not look. To go on without it would pass what it
// refuses, show what it hides, and strip its template.
import { specModuleOf } from '../audit/load-package'
import { FROM_CODE } from '../generate/labels'
import { isLineOfFacts } from '../generate/update-example'
import { type OwnSurvey, surveyOwn } from '../init/infer'
import { EnvToolError } from '../project/error'
import type { ScanOptions } from '../scan/scan'
import { splitLines } from '../text/lines'

const NOT_FOUND = 'No spec found in the usual places.'

/** Scans a project that seems to have no spec. Throws if its code or a template shows that it has one. */
export async function surveyWithoutSpec(dir: string, options?: ScanOptions): Promise<OwnSurvey> {
  const found = await surveyOwn(dir, options)
  const module = specModuleOf(found.own, found)
  if (module) throw new EnvToolError(`${NOT_FOUND} Name it: --spec ${module}`)

  const isOfSpec = (line: string) => isLineOfFacts(line) && !line.endsWith(FROM_CODE)
  const generated = found.own.envFiles.find(
    ({ file, isTemplate, text }) =>
      isTemplate && !file.includes('/') && splitLines(text).some(isOfSpec),
  )
  if (generated) {
    throw new EnvToolError(
      `${NOT_FOUND} ${generated.file} was generated from one: name it with --spec`,
    )
  }
  return found
}
