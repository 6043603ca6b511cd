// The findings that a project has accepted for now.
import { join } from 'node:path'
import { compareText, uniqueBy } from '../collections'
import { EnvToolError } from '../project/error'
import { isRecord, readJson, statOf, writeAtomically } from '../project/files'
import { stringify } from '../text/json'
import type { Judged } from './types'

/** Its name, in the audited directory. */
export const BASELINE_FILE = 'envkeel-baseline.json'
const VERSION = 1

/** A finding as it is recorded. Lines move, and a message may change between releases. */
export interface Recorded {
  rule: string
  name?: string | undefined
  file?: string | undefined
  /** A finding that was only a guess hides none that is proven later. */
  proven?: true | undefined
}

/** What two findings share if the baseline takes them for the same. */
export const identityOf = ({ rule, name, file }: Recorded): string =>
  JSON.stringify([file ?? '', rule, name ?? ''])

/** A finding that is given once for several files is recorded for each, as any may come to be the first. */
export function recordsOf({ rule, name, places = [], isProven }: Judged): Recorded[] {
  const files = new Set(places.map(({ file }) => file))
  return [...files].map((file) => ({ rule, name, file, proven: isProven || undefined }))
}

const isTextOrAbsent = (value: unknown) => value === undefined || typeof value === 'string'

const isRecorded = (value: unknown): value is Recorded =>
  isRecord(value) &&
  typeof value.rule === 'string' &&
  [value.name, value.file].every(isTextOrAbsent)

/** The baseline's findings, if there is one. One that cannot be understood is an error. */
export function readBaseline(root: string): Recorded[] | undefined {
  const path = join(root, BASELINE_FILE)
  if (!statOf(path)) return undefined
  const content = readJson(path, BASELINE_FILE)
  const { version, findings } = isRecord(content) ? content : ({} as Record<string, unknown>)
  if (typeof version === 'number' && version > VERSION) {
    throw new EnvToolError(
      `${BASELINE_FILE} has version ${version}, which a later envkeel wrote. Upgrade envkeel.`,
    )
  }
  if (version !== VERSION || !Array.isArray(findings) || !findings.every(isRecorded)) {
    const advice = 'Restore it, or delete it and run envkeel doctor --update-baseline.'
    throw new EnvToolError(`${BASELINE_FILE} is not a baseline. ${advice}`)
  }
  return findings
}

/** Records some findings, in an order that keeps a change of the file small. */
export function writeBaseline(root: string, found: Judged[]): Recorded[] {
  const provenLast = [
    ...found.filter((one) => !one.isProven),
    ...found.filter((one) => one.isProven),
  ]
  const findings = uniqueBy(provenLast.flatMap(recordsOf), identityOf).sort((one, other) =>
    compareText(identityOf(one), identityOf(other)),
  )
  writeAtomically(join(root, BASELINE_FILE), `${stringify({ version: VERSION, findings })}\n`)
  return findings
}
