import { namesIn } from '../source/read'
import { declaredNames, type Resolution } from './field'

interface Names {
  declared: Set<string>
  /** What the source sets and the specs do not read. */
  others: string[]
}

const known = /* @__PURE__ */ new WeakMap<Resolution, Names>()

/** The names of a validation, worked out once however many of its variables fail. */
export function namesOf(run: Resolution): Names {
  let names = known.get(run)
  if (!names) {
    const declared = new Set(declaredNames(run))
    names = { declared, others: namesIn(run.source).filter((name) => !declared.has(name)) }
    known.set(run, names)
  }
  return names
}
