module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 120_000,
  // By default, Jest would leave one of two cores idle.
  maxWorkers: '100%',
  globalSetup: '<rootDir>/test/support/install.js',
  globalTeardown: '<rootDir>/test/support/uninstall.js',
  transform: { '\\.ts$|(arktype|@ark|arkregex).+\\.js$': '<rootDir>/test/support/transform.js' },
  // ArkType ships only as ES modules.
  transformIgnorePatterns: ['node_modules/(?!arktype|@ark|arkregex)'],
}
