import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/unit/**/*.test.ts'],
    // Hundreds of child processes start, and each would otherwise strip and compile every source.
    env: { NODE_COMPILE_CACHE: resolve('node_modules/.cache/compiled') },
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
})
