// The native modules travel inside the build, not as dependencies, so that their install scripts
// never run for a user: onnxruntime-node's downloads CUDA, and better-sqlite3's can need a compiler.
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from './run.js'

/**
 * For each package, the files that it needs at run time.
 * @param {string} platform A name, or a pattern for any.
 * @param {string} arch
 */
const filesNeeded = (platform, arch) => ({
  'better-sqlite3': [String.raw`lib/.*\.js`, `prebuilds/${platform}-${arch}.node`],
  'onnxruntime-common': [String.raw`dist/cjs/.*\.js(on)?`],
  // macOS's library comes twice, and the binding loads the one with the short name.
  'onnxruntime-node': [
    String.raw`dist/.*\.js`,
    String.raw`bin/[^/]+/${platform}/${arch}/(?!.*\.\d+\.\d+\.dylib)[^/]+`,
  ],
})

/**
 * @param {string} app The folder that holds the build's `out`.
 * @param {{ platform: string, arch: string }} [target] By default, every platform.
 */
export function copyNativeModules(app, target) {
  // Node looks here first for what `out/main` imports.
  const destination = join(app, 'out', 'main', 'node_modules')
  const { platform, arch } = target ?? { platform: '(linux|darwin|win32)', arch: '(x64|arm64)' }
  if (
    target &&
    !existsSync(join(root, 'node_modules/onnxruntime-node/bin/napi-v6', platform, arch))
  )
    throw new Error(`onnxruntime-node has no binary for ${platform} on ${arch}.`)
  rmSync(destination, { recursive: true, force: true })
  for (const [name, patterns] of Object.entries(filesNeeded(platform, arch))) {
    const folder = join(root, 'node_modules', name)
    const needed = new RegExp(`^(package.json|LICENSE|${patterns.join('|')})$`)
    for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!needed.test(file.replaceAll('\\', '/'))) continue
      const copy = join(destination, name, file)
      mkdirSync(dirname(copy), { recursive: true })
      cpSync(join(folder, file), copy)
    }
  }
}
