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

const bringsVariables = (command: string) =>
  Object.values(WAYS_TO_GET_VARIABLES).some((way) => way.test(command))

/** Whether each way to start a package goes through something that brings variables of its own. */
export function isStartedWithVariables(one: Package): boolean {
  const commands = startCommandsOf(one)
  return commands.length > 0 && commands.every(bringsVariables)
}
