// A validation masks only the secrets that it declares. A Secret's or a resolver's value must not
// show anywhere, although another declaration, a default or a rule may repeat it.
import { definitionsOf } from '../../core/source/origins'
import { namesInSource } from '../../core/source/read'
import { fileAndLine } from '../../core/text/place'
import type { ContainerValue } from './container'
import { maskerOf } from './secrets-masker'
import type { Judgement, Supply } from './types'

function guardedValuesIn({ source }: Supply): string[] {
  return namesInSource(source)
    .flatMap((name) => definitionsOf(source, name) as ContainerValue[])
    .filter(({ isOfSecret, isResolved }) => isOfSecret || isResolved)
    .map(({ value }) => value)
}

/** A judgement that shows no value which `supplies` have from a Secret or from a resolver. */
export function maskGuarded(judgement: Judgement, supplies: Supply[]): Judgement {
  const secrets = new Set(supplies.flatMap(guardedValuesIn))
  if (secrets.size === 0) return judgement
  const mask = maskerOf([...secrets])
  const maskString = (_key: string, one: unknown) => (typeof one === 'string' ? mask(one) : one)
  const masked = <T>(data: T): T =>
    data === undefined ? data : JSON.parse(JSON.stringify(data), maskString)

  return {
    ...judgement,
    issues: judgement.issues.map((issue) => {
      const { name, code } = issue
      return { ...masked(issue), name, code, ...fileAndLine(issue) }
    }),
    warnings: judgement.warnings.map((one) => ({ ...one, message: mask(one.message) })),
    explanations: judgement.explanations.map((variable) => ({
      ...variable,
      value: masked(variable.value),
      shadowed: variable.shadowed.map((lost) => ({ ...lost, value: masked(lost.value) })),
    })),
  }
}
