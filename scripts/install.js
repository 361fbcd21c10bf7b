// Installs the dependencies, unless those of this lock file are already there.
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { root, run } from './run.js'

const lockFile = join(root, 'package-lock.json')
/** npm writes this at the end of every install. */
const installed = join(root, 'node_modules', '.package-lock.json')

if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(lockFile).mtimeMs - 5000) {
  console.error('Installing dependencies…')
  // onnxruntime-node would otherwise download CUDA libraries, which Descant does not use.
  const env = { ONNXRUNTIME_NODE_INSTALL: 'skip' }
  // All of its output goes to standard error, to keep a command's results clean.
  if (
    !run('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
      env,
      stdio: ['ignore', 2, 2],
    })
  )
    process.exit(1)
}
