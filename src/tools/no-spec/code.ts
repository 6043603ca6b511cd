// What `generate example` goes by in a project that has no spec.
import type { EnvWarning } from '../../core/spec/options'
import { specModuleOf } from '../audit/load-package'
import { evidenceInCode } from '../init/code-evidence'
import { draftVariable } from '../init/draft-variable'
import { surveyOwn } from '../init/infer'
import { EnvToolError } from '../project/error'
import { specsOf } from '../read-spec/data/draft'

const FROM_CODE = {
  code: 'no-spec',
  message: 'No spec was found, so the variables are those that the code reads',
}

/** Specs for what the code reads. No env file has a say, so a fresh clone gives the same template. */
export async function specOfCode(dir: string): Promise<{ spec: object; warnings: EnvWarning[] }> {
  const found = await surveyOwn(dir)
  const { own, texts, warnings } = found
  const unnamed = specModuleOf(own, found)
  if (unnamed)
    throw new EnvToolError(`No spec found in the usual places. Name it: --spec ${unnamed}`)
  const code = await evidenceInCode(own, texts)
  if (code.names.length === 0) {
    throw new EnvToolError('No spec found, and no code here reads a variable')
  }
  // As if each were set, so that it is optional only where the code says so.
  const withoutFiles = { values: [], isSet: true, description: undefined }
  const evidence = await Promise.all(code.names.map(code.about))
  const drafts = evidence.map((one) => draftVariable({ ...one, ...withoutFiles }))
  return { spec: specsOf(drafts), warnings: [FROM_CODE, ...warnings] }
}
