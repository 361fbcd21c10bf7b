import { existsSync } from 'node:fs'
import { run } from './run.js'

/**
 * Installs system packages, where this is root on Debian or a relative.
 * @param {string[]} packages
 * @returns {boolean} Whether it did.
 */
export function installFromDebian(packages, { withRecommended = true } = {}) {
  if (process.getuid?.() !== 0 || !existsSync('/usr/bin/apt-get')) return false
  const flags = withRecommended ? '-y -qq' : '-y -qq --no-install-recommends'
  return run(`apt-get update -qq && apt-get install ${flags} ${packages.join(' ')}`, {
    env: { DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 'inherit'],
  })
}
