// Stops under the reporter that the argument names.
const envkeel = require('envkeel')

envkeel.cleanEnv(
  { PORT: '"80"', API_TOKN: 'x' },
  { PORT: envkeel.port({ example: '80' }), API_TOKEN: envkeel.str({ docs: 'https://d.example' }) },
  { reporter: envkeel[process.argv[2]] },
)
