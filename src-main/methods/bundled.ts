/** The model files that come with Descant. */
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { openSession, type Session } from '../onnx/session.ts'
import { once } from '../support/once.ts'
import { bundledModelPath } from '../support/package.ts'
import type { ModelFiles } from './types.ts'

export async function bundledFile(name: string): Promise<ModelFiles> {
  return { [name]: await readFile(bundledModelPath(name)) }
}

export function bundledSession(fileName: string): () => Promise<Session> {
  return once(() => openSession(bundledModelPath(fileName)))
}

/** A short hash of the files, which keys whatever is computed from them. */
export function bundledRevision(...fileNames: string[]): () => string {
  return once(() => {
    const hash = createHash('sha256')
    for (const fileName of fileNames) hash.update(readFileSync(bundledModelPath(fileName)))
    return hash.digest('hex').slice(0, 12)
  })
}
