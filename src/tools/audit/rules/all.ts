import type { Rule } from '../types'
import { clientSecret } from './client-secret'
import { committedSecret } from './committed-secret'
import { duplicate } from './duplicate'
import { empty } from './empty'
import { exampleDrift } from './example-drift'
import { invalid } from './invalid'
import { missing } from './missing'
import { naming } from './naming'
import { notIgnored } from './not-ignored'
import { serverInClient } from './server-in-client'
import { syntax } from './syntax'
import { unused } from './unused'
import { unvalidated } from './unvalidated'
import { weakSecret } from './weak-secret'

/** Every rule, the worst first: what leaks, then what breaks, and then what is untidy. */
export const RULES: Rule[] = [
  committedSecret,
  notIgnored,
  clientSecret,
  weakSecret,
  serverInClient,
  missing,
  invalid,
  syntax,
  empty,
  duplicate,
  exampleDrift,
  unvalidated,
  unused,
  naming,
]
