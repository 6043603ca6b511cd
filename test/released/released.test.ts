// The transcripts hold what release d1d111d printed. Change one only to correct a wrong result,
// or for a message or a hint that is worded better.
import { caseNames, readTranscript, replay } from './replay'

/** A key that a result has gained since. It breaks no program. */
const ADDED_KEY = /,\n {2}"conventions": \[.*?\n {2}\]/s

test.each(caseNames)('the case "%s" gives what the release gave', (name) => {
  const printed = replay(name, process.env.ENVKEEL_TEST_DIR)
  expect(printed.replace(ADDED_KEY, '')).toBe(readTranscript(name))
})
