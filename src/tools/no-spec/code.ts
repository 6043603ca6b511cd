// What `generate example` goes by in a project that has no spec.
import { evidenceInCode } from '../init/code-evidence'
import { draftVariable } from '../init/draft-variable'
import { EnvToolError } from '../project/error'
import type { Project } from '../project/project'
import { specsOf } from '../read-spec/data/draft'
import { readSpec } from '../read-spec/read-spec'
import type { SpecAnswer } from '../read-spec/types'
import { surveyWithoutSpec } from './elsewhere'

const NO_SPEC = {
  code: 'no-spec',
  message: 'No spec was found, so the variables are those that the code reads',
}

/** Describes what the code reads. No env file has a say, so a fresh clone gives the same template. */
export async function describeCode(project: Project): Promise<SpecAnswer> {
  const { own, texts, warnings } = await surveyWithoutSpec(project.dir)
  const code = await evidenceInCode(own, texts)
  if (code.names.length === 0) {
    const advice = own.children.length > 0 ? '. For a package inside it, pass --cwd' : ''
    throw new EnvToolError(`No spec found, and the code of this package reads no variable${advice}`)
  }
  // As if each were set, so that it is optional only where the code says so.
  const withoutFiles = { values: [], isSet: true, description: undefined }
  const evidence = await Promise.all(code.names.map(code.about))
  const drafts = evidence.map((one) => draftVariable({ ...one, ...withoutFiles }))
  const answer = await readSpec({ ...project, spec: specsOf(drafts) })
  const variables = answer.variables.map((variable) => ({ ...variable, isFromCode: true }))
  return { ...answer, variables, warnings: [NO_SPEC, ...warnings] }
}
