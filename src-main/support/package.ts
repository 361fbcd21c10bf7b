import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

function folderWithManifest(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder
  if (dirname(folder) === folder) throw new Error('Descant cannot find its own package.json.')
  return folderWithManifest(dirname(folder))
}

/** Found by search, because this module runs both from its source and from the build. */
const root = folderWithManifest(import.meta.dirname)

export const RUNS_FROM_SOURCE = import.meta.filename.endsWith('.ts')

export function packagePath(...parts: string[]): string {
  return join(root, ...parts)
}

export function bundledModelPath(fileName: string): string {
  return packagePath('resources', 'models', fileName)
}

export function packageVersion(): string {
  const manifest = readFileSync(packagePath('package.json'), 'utf8')
  return (JSON.parse(manifest) as { version: string }).version
}
