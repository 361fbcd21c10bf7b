// Installs the dependencies, unless those of this lock file are already there.
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { root, run } from './run.js'

/** @param {string} file */
const modifiedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0
/** npm writes this file near the end of every install, just before the lock file. */
const installedAt = modifiedAt('node_modules/.package-lock.json')

if (installedAt < modifiedAt('package-lock.json') - 5000) {
  // `npm run -s` promises a command's own output, but a person should know what they wait for.
  if (process.stderr.isTTY || process.env.npm_config_loglevel !== 'silent')
    console.error('Installing dependencies…')
  // `npm ci` starts by deleting node_modules, and with it the Node that may be running this.
  const command = installedAt === 0 ? 'ci' : 'install --no-save'
  const flags =
    '--include=dev --no-dry-run --prefer-offline --no-audit --no-fund --no-update-notifier'
  const succeeded = run(`npm ${command} ${flags} --loglevel=error`, {
    // Before npm 11, `allowScripts` does not stop onnxruntime-node from downloading CUDA libraries.
    env: { ONNXRUNTIME_NODE_INSTALL: 'skip' },
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  if (!succeeded) process.exit(1)
}
