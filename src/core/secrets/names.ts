import { constantCase } from '../text/constant-case'

const WORDS =
  /(SECRET|TOKEN|PASS(WORD|WD|PHRASE)|CREDENTIAL|(\b|_|API|APP|ACCESS|PRIVATE|SECRET|SSH|AUTH|MASTER|SIGNING|LICENSE)KEY|(\b|_|DB|SSH|SMTP|MAIL|FTP|USER|ADMIN|ROOT|REDIS)PASS|(\b|_)(SALT|PW)|_PWD)S?(\b|[_\d])|\bPWD_/

/** Whether a name has a word such as SECRET, TOKEN or KEY. `MONKEY` and `TOKENIZER` do not. */
export const isSecretName = (name: string): boolean => WORDS.test(constantCase(name))
