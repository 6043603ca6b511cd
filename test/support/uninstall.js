const { rmSync } = require('node:fs')

module.exports = () => rmSync(process.env.ENVKEEL_TEST_DIR, { recursive: true, force: true })
