const { formatErrors } = require('envkeel')

/** A reporter that prints to stdout and lets the program go on. */
function printAndContinue({ errors }) {
  formatErrors(errors, console.log)
  console.log(`\n${Object.keys(errors).length} variables need attention.`)
}

module.exports = { printAndContinue }
