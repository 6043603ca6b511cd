module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 120_000,
  globalSetup: '<rootDir>/test/support/install.js',
  globalTeardown: '<rootDir>/test/support/uninstall.js',
  transform: {
    '\\.ts$|(arktype|@ark|arkregex).+\\.js$': [
      'ts-jest',
      {
        tsconfig: {
          isolatedModules: true,
          allowJs: true,
          module: 'commonjs',
          moduleResolution: 'bundler',
          target: 'es2022',
          rootDir: '.',
        },
      },
    ],
  },
  // ArkType ships only as ES modules.
  transformIgnorePatterns: ['node_modules/(?!arktype|@ark|arkregex)'],
}
