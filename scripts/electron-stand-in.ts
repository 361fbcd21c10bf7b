/** As much of Electron's download as electron-builder opens, so that it can pack without one. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { scratchFolder } from './check-copy.ts'
import { root } from './run.js'

/** Electron's fuses follow this mark, a version and a count. The first of them is RunAsNode. */
const FUSES_HEADER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09'
const FUSES_OFF = Buffer.from(FUSES_HEADER + '0'.repeat(9))
const EMPTY_PLIST = '<?xml version="1.0"?><plist version="1.0"><dict/></plist>'
/** The icon is written into the program, which must therefore be a real Windows binary. */
const WINDOWS_BINARY = join(root, 'node_modules/better-sqlite3/prebuilds/win32-x64.node')

export const MAC_FRAMEWORK = 'Contents/Frameworks/Electron Framework.framework/Electron Framework'

const FILES = {
  linux: { electron: FUSES_OFF, 'resources/placeholder': '' },
  darwin: {
    'Electron.app/Contents/Info.plist': EMPTY_PLIST,
    'Electron.app/Contents/MacOS/Electron': '',
    'Electron.app/Contents/Resources/placeholder': '',
    'Electron.app/Contents/Frameworks/Electron Helper.app/Contents/Info.plist': EMPTY_PLIST,
    'Electron.app/Contents/Frameworks/Electron Helper.app/Contents/MacOS/Electron Helper': '',
    [`Electron.app/${MAC_FRAMEWORK}`]: FUSES_OFF,
  },
  win32: {
    'electron.exe': Buffer.concat([readFileSync(WINDOWS_BINARY), FUSES_OFF]),
    'resources/placeholder': '',
  },
}

export type PlatformName = keyof typeof FILES

/** Returns the folder. */
export function writeStandIn(platform: PlatformName): string {
  const folder = scratchFolder()
  for (const [file, contents] of Object.entries(FILES[platform])) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), contents)
  }
  return folder
}

export function canRunAsNode(binary: string): boolean {
  return readFileSync(binary).includes(`${FUSES_HEADER}1`)
}
