import { EnvToolError } from '../project/error'
import type { Drafted } from '../read-spec/data/draft'
import { convertSchemas } from './schemas/convert-schemas'
import { shapesToConvert } from './schemas/shapes'
import type { SourceModule } from './source-module'

/** The variables of a module's plain Zod or Joi schemas, for a new module at `target`. */
export function draftSchemas(module: SourceModule, target: string): Drafted {
  const { file } = module
  const shapes = shapesToConvert(module)
  if (shapes.length === 0) {
    const reason =
      'it uses none of envalid, znv and t3-env, and has no Zod or Joi object of variables'
    throw new EnvToolError(`${file}: There is nothing to convert: ${reason}`)
  }
  const { drafts, warnings } = convertSchemas(shapes)
  if (target !== file) return { drafts, warnings }
  const message = 'The new module replaces this one, whose other code and exports are left out'
  return { drafts, warnings: [{ code: 'not-converted', message, file }, ...warnings] }
}
