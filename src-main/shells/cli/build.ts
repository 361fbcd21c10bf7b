import { spawnSync } from 'node:child_process'
import { globSync, statSync } from 'node:fs'
import { DescantError } from '#shared/errors.ts'
import { packagePath, RUNS_FROM_SOURCE } from '../../support/package.ts'
import { note } from './terminal.ts'

const modifiedAt = (file: string): number =>
  statSync(packagePath(file), { throwIfNoEntry: false })?.mtimeMs ?? 0

/** A checkout runs its commands from source, but the app's pages and the desktop shell need a build. */
export function buildIfStale(): void {
  if (!RUNS_FROM_SOURCE || process.env.DESCANT_DEV_SERVER) return
  const builtAt = modifiedAt('out/renderer/index.html')
  const sources = globSync(['src-*/**', 'package-lock.json', 'electron.vite.config.ts'], {
    cwd: packagePath(),
  })
  if (sources.every((file) => modifiedAt(file) < builtAt)) return
  note('Building the app…')
  const builder = packagePath('node_modules/electron-vite/bin/electron-vite.js')
  const build = spawnSync(process.execPath, [builder, 'build', '--logLevel', 'error'], {
    cwd: packagePath(),
    stdio: ['ignore', 2, 2],
  })
  if (build.status !== 0) throw new DescantError('The build failed.')
}
