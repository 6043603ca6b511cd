// Signs that a program gets variables from somewhere that the audit cannot look into.
import { scriptsOf } from '../project/convention'
import type { Package } from '../tree/packages'

const STARTING_SCRIPT = /^(start|dev|develop|serve|server|worker)([:_-]|$)/

const WAYS_TO_GET_VARIABLES = {
  secretManager:
    /\b(doppler|infisical|op|chamber|aws-vault|sops|teller|railway|phase) (run|exec)\b|\benvconsul\b/,
  container: /\b(docker|podman)(-compose| compose| run)\b[^&;|]*$/,
  processManager: /\bpm2\b/,
  shellScript: /\.sh\b/,
  fileOfAnotherName: /--env-file[\w-]*[= ](?!\S*\.env\b)/,
}

/** The commands by which a package's program is started. */
export function startCommandsOf({ manifest }: Package): string[] {
  const scripts = Object.entries(scriptsOf(manifest))
  return scripts.filter(([name]) => STARTING_SCRIPT.test(name)).map(([, text]) => String(text))
}

/** Whether a package is started through something that brings variables of its own. */
export const isStartedWithVariables = (one: Package): boolean =>
  startCommandsOf(one).some((command) =>
    Object.values(WAYS_TO_GET_VARIABLES).some((way) => way.test(command)),
  )
