/** Whether a name has a word such as SECRET, TOKEN or KEY. `MONKEY` and `TOKENIZER` do not. */
export const isSecretName = (name: string): boolean =>
  /(secret|token|pass(word|wd|phrase)|credential|(\b|_|api)key|(\b|_)(pass|salt)|_pwd?)s?(\b|[_\d])/i.test(
    name.replace(/[a-z](?=[A-Z])/g, '$&_'),
  )
