// The JavaScript files here may run before anything is installed, on Node 20. The rest need Node 24.
import { spawnSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

/**
 * Runs a command line in the checkout, with the project's own Node and tools first on the path.
 * @param {string} commandLine Fixed text, never a user's.
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean} Whether it succeeded.
 */
export function run(commandLine, options = {}) {
  const PATH = [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter)
  const env = { ...process.env, PATH, ...options.env }
  return (
    spawnSync(commandLine, { cwd: root, shell: true, stdio: 'inherit', ...options, env }).status ===
    0
  )
}
