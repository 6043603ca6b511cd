// The transcripts hold what release d1d111d printed. Change one only to correct a wrong result,
// or for a message or a hint that is worded better.
import { caseNames, readTranscript, replay } from './replay'

/** What results have gained since, which breaks no program: a key, and a warning in both forms. */
const ADDITIONS = [
  /,\n {2}"conventions": \[.*?\n {2}\]/s,
  /^warning: .* FAMILY has a default that looks like a type.*\n/gm,
  /(?<="warnings": \[)\s+\{\s+"code": "doubtful-default"[^}]*\}\s+/,
]

test.each(caseNames)('the case "%s" gives what the release gave', (name) => {
  const printed = replay(name, process.env.ENVKEEL_TEST_DIR)
  expect(ADDITIONS.reduce((text, added) => text.replace(added, ''), printed)).toBe(
    readTranscript(name),
  )
})
