// Rewrites the lists at the end of docs/licences.md from the lock file.
import { globSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { root } from './run.js'

/** @typedef {{ license?: string, dependencies?: Record<string, string> }} Locked */

const PAGE = join(root, 'docs', 'licences.md')
const MARK = '<!-- `npm run licences` writes the rest of this page. -->'
/** Copied into the build without the dependencies of their install scripts. */
const NATIVE = ['better-sqlite3', 'onnxruntime-common', 'onnxruntime-node']

/** @param {string} file */
const read = (file) => readFileSync(join(root, file), 'utf8')
/** @type {unknown} */
const lock = JSON.parse(read('package-lock.json'))
const { packages } = /** @type {{ packages: Record<string, Locked> }} */ (lock)

/**
 * The lock file's entry for a name, found as Node would find it from the package at `from`.
 * @param {string} name
 * @param {string} from
 * @returns {string}
 */
function locate(name, from = '') {
  const path = `${from && `${from}/`}node_modules/${name}`
  if (path in packages) return path
  if (!from) throw new Error(`${name} is not in the lock file.`)
  return locate(name, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))))
}

/** @param {string[]} names */
function withDependencies(names) {
  const paths = new Set(names.map((name) => locate(name)))
  for (const path of paths)
    for (const name of Object.keys(packages[path].dependencies ?? {})) paths.add(locate(name, path))
  return [...paths]
}

function importedByRenderer() {
  const packageImport = /(?:from |import ?\(?)'((?:@[\w-]+\/)?\w[\w.-]*)[^']*'/g
  return globSync('src-{renderer,shared}/**/*.{ts,vue,css}', { cwd: root }).flatMap((file) =>
    [...read(file).matchAll(packageImport)].map(([, name]) => name),
  )
}

/** @param {string[]} paths */
function byLicence(paths) {
  const groups = Map.groupBy(paths, (path) => packages[path].license ?? 'Not declared')
  const lines = [...groups].map(([licence, group]) => {
    const names = new Set(group.map((path) => path.replace(/.*node_modules\//, '')))
    return `- **${licence}**: ${[...names].sort().join(', ')}`
  })
  return lines.sort().join('\n')
}

const runtime = withDependencies(Object.keys(packages[''].dependencies ?? {}))
const page = `${readFileSync(PAGE, 'utf8').split(MARK)[0]}${MARK}

### At run time

${byLicence([...runtime, ...NATIVE.map((name) => locate(name))])}

### In the renderer

${byLicence(withDependencies(importedByRenderer()))}
`
writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }))
