#!/usr/bin/env node
// Runs on any Node from 20, and hands over to the Node that Descant installs for itself.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import module from 'node:module'
import { constants } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** better-sqlite3 crashes on older ones, which also cannot run TypeScript. */
const NODE_NEEDED = 24

/** @param {string} message */
function stop(message) {
  console.error(`descant: ${message}`)
  process.exit(1)
}

function relaunch() {
  const folder = dirname(module.createRequire(import.meta.url).resolve('node/package.json'))
  const node = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: 'inherit',
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    // Windows has no gentle signal to send, and its console tells the child of Ctrl+C itself.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal))
  child.on('exit', (status, signal) =>
    process.exit(signal ? 128 + constants.signals[signal] : status),
  )
  child.on('error', ({ message }) =>
    stop(
      `needs Node ${NODE_NEEDED}, and cannot start its own copy (${message}). Use Node ${NODE_NEEDED}, or install again with the "node" package's script allowed.`,
    ),
  )
}

/** A tarball holds the native modules of the platform that packed it, unless it was told otherwise. */
function checkPlatform() {
  const { platform, arch } = process
  const binaries = `../out/main/node_modules/onnxruntime-node/bin/napi-v6/${platform}/${arch}`
  if (!existsSync(new URL(binaries, import.meta.url)))
    stop(`this copy was not packed for ${platform} on ${arch}. Install it from its git repository.`)
}

if (parseInt(process.versions.node) < NODE_NEEDED) {
  relaunch()
} else {
  // Shared with the child processes, which then start as quickly as this one.
  process.env.NODE_COMPILE_CACHE ??= module.enableCompileCache().directory ?? ''
  const source = new URL('../src-main/shells/cli/main.ts', import.meta.url)
  const isCheckout = existsSync(source)
  if (!isCheckout) checkPlatform()
  // npm moves to the checkout's root, but paths mean what they meant where they were typed.
  if (process.env.npm_lifecycle_event === 'descant') process.chdir(process.env.INIT_CWD ?? '.')
  await import((isCheckout ? source : new URL('../out/main/cli.js', import.meta.url)).href)
}
