/**
 * Installs the last commit in each way that a user might, and runs each copy. Name ways to check
 * only those. Needs the npm registry, and Linux or macOS.
 */
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, globSync, mkdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkCopy, chosen, outputOf, scratchFolder, userEnv } from './check-copy.ts'
import { root } from './run.js'

interface Installed {
  command: string
  /** The `node_modules` folder that holds Descant. */
  modules: string
}

let clone: string | undefined

function pack(env?: NodeJS.ProcessEnv): string {
  if (!clone) outputOf(['git', 'clone', root, '.'], (clone = scratchFolder()))
  const tarball = join(clone, outputOf(['npm', 'pack', '--silent'], clone, env))
  console.log(`The tarball is ${(statSync(tarball).size / 1e6).toFixed(0)} MB.`)
  return tarball
}

function installInProject(source: string): Installed {
  const project = scratchFolder()
  writeFileSync(join(project, 'package.json'), '{}')
  outputOf(['npm', 'install', source], project)
  const modules = join(project, 'node_modules')
  return { command: join(modules, '.bin', 'descant'), modules }
}

function installForEveryPlatformGlobally(): Installed {
  const prefix = scratchFolder()
  const tarball = pack({ DESCANT_PLATFORMS: 'all' })
  outputOf(['npm', 'install', '--global', '--prefix', prefix, tarball], prefix)
  const modules = join(prefix, 'lib', 'node_modules')
  const cwd = join(modules, 'descant/out/main/node_modules')
  for (const target of ['linux/x64', 'linux/arm64', 'darwin/arm64', 'win32/x64', 'win32/arm64'])
    for (const binary of [
      `onnxruntime-node/bin/napi-v6/${target}/onnxruntime_binding.node`,
      `better-sqlite3/prebuilds/${target.replace('/', '-')}.node`,
    ])
      assert.ok(existsSync(join(cwd, binary)), binary)
  return { command: join(prefix, 'bin', 'descant'), modules }
}

const WAYS = {
  tarball: () => installInProject(pack()),
  global: installForEveryPlatformGlobally,
  git: () => installInProject(`git+${pathToFileURL(root).href}`),
}

function putScriptInPlaceOfElectron(modules: string, script: string): void {
  const electron = join(modules, 'electron')
  mkdirSync(join(electron, 'dist'), { recursive: true })
  writeFileSync(join(electron, 'index.js'), 'throw new Error("This would start a download.")')
  writeFileSync(join(electron, 'path.txt'), 'electron')
  writeFileSync(join(electron, 'dist', 'electron'), `#!/bin/sh\n${script}`, { mode: 0o755 })
}

function checkDesktopOpens({ command, modules }: Installed): void {
  putScriptInPlaceOfElectron(modules, 'printf "%s\\n" "$@"')
  const folder = scratchFolder()
  const launch = outputOf([command, '--library', 'library'], folder, { DISPLAY: 'stand-in' })
  const [app, library] = launch.split('\n')
  assert.equal(library, `--library=${join(folder, 'library')}`)
  for (const file of [
    'out/main/electron.js',
    'out/preload/preload.cjs',
    'resources/icons/icon.png',
  ])
    assert.ok(existsSync(join(app, file)), file)
}

async function checkDesktopStops({ command, modules }: Installed): Promise<void> {
  putScriptInPlaceOfElectron(modules, 'echo $$; exec sleep 120')
  const descant = spawn(command, ['--library', 'library'], {
    cwd: scratchFolder(),
    env: { ...userEnv, DISPLAY: 'stand-in' },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 100_000,
  })
  const printed: unknown[] = await once(descant.stdout, 'data')
  descant.kill()
  await once(descant, 'exit')
  assert.throws(() => process.kill(Number(printed[0]), 0), /ESRCH/, 'Electron was left running.')
  assert.equal(descant.exitCode, 0)
}

for (const [name, install] of chosen(WAYS)) {
  console.log(`Checking the ${name} install…`)
  const installed = install()
  assert.deepEqual(
    globSync('{,descant/node_modules/}{onnxruntime-node,better-sqlite3,electron}', {
      cwd: installed.modules,
    }),
    [],
    'These must not be installed as dependencies.',
  )
  await checkCopy([installed.command])
  checkDesktopOpens(installed)
  await checkDesktopStops(installed)
  const node = outputOf(['node', '--version'], installed.modules)
  console.log(`With Node ${node}, it labels, serves, and starts and stops Electron.`)
}
