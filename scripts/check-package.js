// Runs electron-builder on the build, with a stand-in for Electron's binary so that nothing is
// downloaded, and then runs the packed files on plain Node. Needs Linux.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, DIR_TARGET, Platform } from 'electron-builder'
import { checkCopy, scratchFolder } from './check-copy.js'
import { root } from './run.js'

/** Electron's fuses follow this mark, a version and a count. The first of them is RunAsNode. */
const FUSES_HEADER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09'

const [electronDist, output] = [scratchFolder(), scratchFolder()]
mkdirSync(join(electronDist, 'resources'))
writeFileSync(join(electronDist, 'electron'), FUSES_HEADER + '0'.repeat(9))

await build({
  projectDir: root,
  targets: Platform.LINUX.createTarget(DIR_TARGET),
  config: { extends: './electron-builder.config.ts', electronDist, directories: { output } },
})

const app = join(output, readdirSync(output).find((name) => name.endsWith('-unpacked')) ?? '')
const fuses = readFileSync(join(app, 'descant'), 'latin1').slice(FUSES_HEADER.length)
assert.equal(fuses[0], '1', 'RunAsNode is off, so no worker could start.')

const packed = join(app, 'resources', 'app')
assert.ok(!existsSync(join(packed, 'node_modules', 'node')), 'The node package was packed.')
const { platform, arch } = process
assert.deepEqual(
  readdirSync(packed, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.node'))
    .sort(),
  [
    `out/main/node_modules/better-sqlite3/prebuilds/${platform}-${arch}.node`,
    `out/main/node_modules/onnxruntime-node/bin/napi-v6/${platform}/${arch}/onnxruntime_binding.node`,
  ],
)

await checkCopy([process.execPath, join(packed, 'out', 'main', 'cli.js')])
console.log('The packed files label a song and serve the app.')
