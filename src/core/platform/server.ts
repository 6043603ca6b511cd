// What the core needs from its platform. The browser build has browser.ts in this file's place.

export { isServerProbe } from '../middleware/server-probes'
export { paint, printToStderr, stop } from '../reporters/terminal'
export { printWarning } from '../reporters/warning'
export { hintForMissing } from '../resolve/hints'
export { remember } from '../resolve/redact'
export { describeRefusal, screen } from '../resolve/refusal'
export { maskPasswords } from '../secrets/mask'
export { needsSpec, originsOf, placeOf } from '../source/origins'
export { nearMiss } from '../text/near-miss'
export { place } from '../text/place'
export { printable } from '../text/printable'
