import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** Looks for Electron's binary on the disk, because importing the package would download it. */
export function findDesktop(): { binary: string } | { obstacle: string } {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { obstacle: 'there is no display' }
  }
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('electron'))
    const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim())
    if (existsSync(binary)) return { binary }
  } catch {
    // The package, or its binary, is not installed.
  }
  return { obstacle: 'Electron’s binary is not installed' }
}
