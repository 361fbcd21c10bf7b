/** Reads a labelled corpus: a folder with `manifest.csv`, and `NAME.lab` beside each song. */
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parse } from 'csv-parse/sync'
import { packagePath } from '#main/support/package.ts'
import type { Segment } from '#shared/timeline/segment.ts'

export interface CorpusFile {
  /** Relative to the corpus. */
  file: string
  path: string
  set: string
  split: 'train' | 'test'
  singer: string
}

export const CORPUS_FOLDER = resolve(
  process.env.DESCANT_CORPUS ?? packagePath('..', 'shared', 'corpus'),
)
export const HAS_CORPUS = existsSync(join(CORPUS_FOLDER, 'manifest.csv'))

export function corpusFiles(sets: readonly string[], split?: CorpusFile['split']): CorpusFile[] {
  if (!HAS_CORPUS)
    throw new Error(`There is no corpus in ${CORPUS_FOLDER}. Set DESCANT_CORPUS to its folder.`)
  const rows = parse<Omit<CorpusFile, 'path'>>(readFileSync(join(CORPUS_FOLDER, 'manifest.csv')), {
    columns: true,
  })
  return rows
    .filter((row) => sets.includes(row.set) && row.split === (split ?? row.split))
    .map((row) => ({ ...row, path: join(CORPUS_FOLDER, row.file) }))
}

/** `nosing` is instrumental. Any other text but `sing` is a singer's name. */
export function referenceLabels({ path }: Pick<CorpusFile, 'path'>): Segment[] {
  const lines = readFileSync(path.replace(/\.\w+$/, '.lab'), 'utf8')
    .trim()
    .split(/\r?\n/)
  return lines.map((line) => {
    const [start, end, text] = line.split(' ')
    return {
      startSeconds: Number(start),
      endSeconds: Number(end),
      label: text === 'nosing' ? 'instrumental' : 'vocal',
      singers: text === 'nosing' || text === 'sing' ? [] : [text],
    }
  })
}
