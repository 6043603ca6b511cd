// What a schema's data cannot tell, and only running it can.
import type { SpecData } from '../../../core/spec/types'
import { readsBackAs, writeValue } from '../value-text'
import { reveal } from './reveal'
import type { Shape } from './shape'

async function takes(spec: SpecData, raw: string | undefined): Promise<boolean> {
  try {
    await spec._parse(raw)
    return true
  } catch {
    return false
  }
}

/** Whether a spec is a schema that does without a value. */
export const schemaTakesUnset = async (spec: SpecData): Promise<boolean> =>
  spec._nullable === true && takes(spec, undefined)

/**
 * A spec with what its schema tells. A default counts only if it is the same each time, and its
 * text gives it.
 */
export async function revealed(spec: SpecData): Promise<Shape> {
  const shape = reveal(spec)
  if (shape.default === spec.default) return shape
  const text = writeValue(shape, shape.default)
  const isSound =
    (await schemaTakesUnset(spec)) && (await readsBackAs(spec, text, await spec._parse(undefined)))
  return isSound ? shape : { ...shape, default: undefined }
}

/**
 * Whether no text but its choices gets past a spec. A schema may trim, change the case, or catch
 * any error.
 */
export async function takesOnlyChoices(spec: SpecData, { choices }: Shape): Promise<boolean> {
  if (!choices || spec.lenient || Reflect.get(spec, 'trim')) return false
  if (!spec._schema) return true
  const [first = ''] = choices.map(String)
  const others = [` ${first}`, first.toUpperCase(), first.toLowerCase()].filter(
    (text) => !choices.includes(text),
  )
  const answers = await Promise.all(others.map((text) => takes(spec, text)))
  return !answers.includes(true)
}
