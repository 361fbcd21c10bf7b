/** Rebuilds the bundled decision tree from the corpus's train split. */
import { writeFile } from 'node:fs/promises'
import { decodeRecording } from '#main/audio/decode.ts'
import { TREE_FILE, treeDetector } from '#main/methods/detectors/tree.ts'
import { bundledModelPath } from '#main/support/package.ts'
import { noProgress } from '#main/support/progress.ts'
import { corpusFiles, referenceLabels } from './corpus.ts'

const songs = []
for (const song of corpusFiles(['songs', 'karaoke'], 'train')) {
  console.error(song.file)
  songs.push({
    evidence: await treeDetector.examine(decodeRecording(song.path)),
    labels: referenceLabels(song),
  })
}
const files = await treeDetector.train(songs, noProgress)
await writeFile(bundledModelPath(TREE_FILE), files[TREE_FILE])
console.log(`Wrote ${bundledModelPath(TREE_FILE)}`)
