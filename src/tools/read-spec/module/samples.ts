import { hasFailed, type Resolution, withMembers } from '../../../core/resolve/outcome'
import type { SpecData } from '../../../core/spec/types'
import { SAMPLE, writeValue } from '../value-text'

const SAMPLES: Record<string, string> = {
  str: SAMPLE,
  secret: SAMPLE.repeat(5),
  url: `https://${SAMPLE}.invalid`,
  host: `${SAMPLE}.invalid`,
  email: `a@${SAMPLE}.invalid`,
  bool: 'false',
  json: '{}',
  list: '[]',
  duration: '1s',
  date: '2000-01-01',
  num: '1',
  int: '1',
  bigint: '1',
  cidr: '192.0.2.0/24',
  port: '1',
  bytes: '1',
}

function sampleFor(spec: SpecData & { min?: unknown }): string | undefined {
  const admitted = spec.choices?.[0] ?? spec.min
  if (admitted !== undefined) return writeValue(spec, admitted)
  return spec.example ?? SAMPLES[spec._type ?? '']
}

/** A value that is likely to pass, for each variable that failed. */
export function samplesForGaps({ keys }: Resolution): Record<string, string | undefined> {
  const gaps = withMembers(keys).filter(({ outcome }) => hasFailed(outcome))
  return Object.fromEntries(gaps.map(({ plan, reading }) => [reading.name, sampleFor(plan.spec)]))
}
