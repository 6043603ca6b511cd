// What `list` goes by in a project that has no spec.
import { offersIn } from '../audit/unused-names'
import { namesOf } from '../collections'
import { draftVariable } from '../init/draft-variable'
import { gatherEvidence, type OwnSurvey } from '../init/infer'
import type { Project, ToolOptions } from '../project/project'
import { type Draft, specsOf } from '../read-spec/data/draft'
import { readSpec } from '../read-spec/read-spec'
import type { VariableInfo } from '../read-spec/types'
import { printableDescriptionsIn } from './descriptions'

/** A variable, whose need nothing may tell. */
export type Inferred = VariableInfo & { isNeedUnknown?: boolean }

/** The variables of the env files and the code. One that a template has only as a comment is optional. */
export async function inferVariables(
  project: Project,
  options: ToolOptions,
  found: OwnSurvey,
): Promise<Inferred[]> {
  const { evidence, files } = await gatherEvidence(project, options, found)
  const templates = files.filter(({ isTemplate }) => isTemplate)
  const descriptions = printableDescriptionsIn(templates, project.settings.sections)
  // As if each were set, so that it is optional only where the code says so.
  const drafts = evidence.map((one) =>
    draftVariable({ ...one, isSet: true, description: descriptions.get(one.name) }),
  )
  const offered = templates
    .flatMap(offersIn)
    .map(({ name }): Draft => ({ name, validator: 'str', options: { default: undefined } }))
  // Of two drafts for one name, the first counts.
  const { variables } = await readSpec({ ...project, spec: specsOf([...drafts, ...offered]) })
  const unread = namesOf(evidence.filter(({ uses }) => uses.length === 0))
  return variables.map((variable) => ({ ...variable, isNeedUnknown: unread.has(variable.name) }))
}
