import { maskInLogs } from '../secrets/mask-in-logs'
import { didYouMean } from '../text/near-miss'
import { describerFor } from './describe'
import { formatReport } from './report'
import { exitOrThrow, printToStderr, printWarning } from './terminal'
import type { Wording } from './wording'

/** The wording for a server. It quotes values, masks the secrets in them, and looks for causes. */
export const wording: Wording = {
  describerFor,
  formatReport,
  didYouMean,
  maskInLogs,
  outlet: { print: printToStderr, warn: printWarning, exitOrThrow },
}
