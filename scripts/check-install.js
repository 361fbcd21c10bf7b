// Installs the last commit as a user would, from a tarball and from git, and runs each copy.
// Name one of the two to check only that. Needs the npm registry, and Linux or macOS.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkCopy, outputOf, scratchFolder } from './check-copy.js'
import { root } from './run.js'

/** @type {Record<string, () => string>} What to give `npm install`. */
const SOURCES = {
  tarball() {
    const clone = scratchFolder()
    outputOf(['git', 'clone', root, '.'], clone)
    const tarball = join(clone, outputOf(['npm', 'pack', '--silent'], clone))
    console.log(`The tarball is ${(statSync(tarball).size / 1e6).toFixed(0)} MB.`)
    return tarball
  },
  git: () => `git+${pathToFileURL(root).href}`,
}

/** With a script in place of Electron's binary. @param {string} project @param {string} descant */
function checkDesktop(project, descant) {
  const electron = join(project, 'node_modules', 'electron')
  mkdirSync(join(electron, 'dist'), { recursive: true })
  writeFileSync(join(electron, 'index.js'), 'throw new Error("This would start a download.")')
  writeFileSync(join(electron, 'path.txt'), 'electron')
  writeFileSync(join(electron, 'dist', 'electron'), '#!/bin/sh\nprintf "%s\\n" "$@"', {
    mode: 0o755,
  })
  const launch = outputOf([descant, '--library', 'library'], project, { DISPLAY: 'stand-in' })
  const [app, library] = launch.split('\n')
  assert.equal(library, `--library=${join(project, 'library')}`)
  for (const file of [
    'out/main/electron.js',
    'out/preload/preload.cjs',
    'resources/icons/icon.png',
  ])
    assert.ok(existsSync(join(app, file)), file)
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  assert.ok(name in SOURCES, `Expected tarball or git, got ${name}.`)
  const project = scratchFolder()
  writeFileSync(join(project, 'package.json'), '{}')
  outputOf(['npm', 'install', SOURCES[name]()], project)

  const installed = readdirSync(join(project, 'node_modules'))
  for (const unwanted of ['onnxruntime-node', 'better-sqlite3', 'electron'])
    assert.ok(!installed.includes(unwanted), `${unwanted} was installed as a dependency.`)
  const descant = join(project, 'node_modules', '.bin', 'descant')
  await checkCopy([descant])
  checkDesktop(project, descant)
  const node = outputOf(['node', '--version'], project)
  console.log(`Installed from ${name} with Node ${node}: it labels, serves and finds Electron.`)
}
