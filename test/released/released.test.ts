// The transcripts hold what release d1d111d printed. Change one only to correct a wrong result.
import { caseNames, readTranscript, replay } from './replay'

test.each(caseNames)('the case "%s" gives what the release gave', (name) => {
  expect(replay(name, process.env.ENVKEEL_TEST_DIR)).toBe(readTranscript(name))
})
