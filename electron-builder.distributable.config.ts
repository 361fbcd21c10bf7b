/** The build without GPL code, which may be given to others. See docs/licences.md. */
import type { Configuration } from 'electron-builder'
import full from './electron-builder.config.ts'

export default {
  ...full,
  directories: { ...full.directories, output: 'dist/distributable' },
  files: [...full.files, '!node_modules/@audio/decode-{aac,ac3,dts}/**'],
} satisfies Configuration
