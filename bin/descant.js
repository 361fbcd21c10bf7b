#!/usr/bin/env node
// Runs on any Node from 20, and hands over to the Node that Descant installs for itself.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import module from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** better-sqlite3 crashes on older ones, which also cannot run TypeScript. */
const NODE_NEEDED = 24

function relaunch() {
  const folder = dirname(module.createRequire(import.meta.url).resolve('node/package.json'))
  const node = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: 'inherit',
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.on(signal, () => child.kill(signal))
  child.on('exit', (status) => process.exit(status ?? 1))
  child.on('error', (error) => {
    console.error(
      `descant: needs Node ${NODE_NEEDED}, and cannot start its own copy: ${error.message}`,
    )
    process.exit(1)
  })
}

if (parseInt(process.versions.node) < NODE_NEEDED) {
  relaunch()
} else {
  // Shared with the child processes, which then start as quickly as this one.
  process.env.NODE_COMPILE_CACHE ??= module.enableCompileCache().directory ?? ''
  const source = new URL('../src-main/shells/cli/main.ts', import.meta.url)
  const isCheckout = existsSync(source) && !source.pathname.includes('/node_modules/')
  await import((isCheckout ? source : new URL('../out/main/cli.js', import.meta.url)).href)
}
