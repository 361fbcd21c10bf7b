/** A trained version's folder. It has checksums, because a model with a damaged weight still loads. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { DescantError } from '#shared/errors.ts'
import { fileError } from '../support/files.ts'

const CHECKSUMS_FILE = 'checksums.json'

type Files = Record<string, Uint8Array>

export function writeVersionFiles(folder: string, files: Files): void {
  const checksums = Object.entries(files).map(([name, bytes]) => [name, crc32(bytes)] as const)
  const all = { ...files, [CHECKSUMS_FILE]: JSON.stringify(Object.fromEntries(checksums)) }
  try {
    mkdirSync(folder, { recursive: true })
    for (const [name, contents] of Object.entries(all))
      writeFileSync(join(folder, name), contents, { flush: true })
  } catch (error) {
    rmSync(folder, { recursive: true, force: true })
    throw fileError(folder, error)
  }
}

export async function readVersionFiles(
  folder: string,
  isWanted: (name: string) => boolean,
): Promise<Files> {
  // Versions from early releases have none, and are taken on trust.
  const checksums = await readFile(join(folder, CHECKSUMS_FILE), 'utf8')
    .then((json) => JSON.parse(json) as Record<string, number>)
    .catch(() => null)
  const files: Files = {}
  for (const name of checksums ? Object.keys(checksums) : await readdir(folder)) {
    if (!isWanted(name)) continue
    files[name] = await readFile(join(folder, name))
    if (checksums && crc32(files[name]) !== checksums[name])
      throw new DescantError(`${name} is damaged`)
  }
  return files
}
