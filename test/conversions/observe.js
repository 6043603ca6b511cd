// `node observe.js <module> <JSON>` prints what the module's env gives under each set of variables.
const [file, plan] = process.argv.slice(2)
const { sources, names, sides } = JSON.parse(plan)

// Each library stops a bad start in its own way.
console.error = () => {}
process.exit = () => {
  throw new Error('exit')
}

function read(env, name) {
  try {
    const value = env[name]
    return `${typeof value} ${typeof value === 'bigint' ? value : JSON.stringify(value)}`
  } catch {
    return 'withheld'
  }
}

const seen = {}
for (const side of sides) {
  if (side === 'browser') globalThis.window = {}
  for (const source of sources) {
    const title = `${side} ${JSON.stringify(source)}`
    process.env = { ...source }
    seen[title] = await import(`./${file}?${encodeURIComponent(title)}`).then(
      ({ env }) => Object.fromEntries(names.map((name) => [name, read(env, name)])),
      () => 'refused',
    )
  }
}
console.log(JSON.stringify(seen))
