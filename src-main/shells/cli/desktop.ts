import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Looks on the disk, because importing the package would download it. */
export function electronBinary(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('electron'))
    const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim())
    return existsSync(binary) ? binary : undefined
  } catch {
    // The package, or its binary, is not installed.
    return undefined
  }
}

export function findDesktop(): { binary: string } | { obstacle: string } {
  if (!hasDisplay()) return { obstacle: 'there is no display' }
  const binary = electronBinary()
  return binary ? { binary } : { obstacle: 'Electron’s binary is not installed' }
}
