/** Rebuilds `solo`'s bundled universal singer model from the corpus's train split. */
import { decodeRecording } from '#main/audio/decode.ts'
import { soloIdentifier, trainUniversal, UNIVERSAL_FILE } from '#main/methods/identifiers/solo.ts'
import { singingIn } from '#main/methods/singing.ts'
import { writeAtomically } from '#main/support/files.ts'
import { bundledModelPath } from '#main/support/package.ts'
import { corpusFiles, referenceLabels } from './corpus.ts'

const songs = []
for (const song of corpusFiles(['songs', 'karaoke'], 'train')) {
  console.error(song.file)
  const { sung, instrumental } = singingIn(referenceLabels(song))
  const voiceprint = await soloIdentifier.voiceprint(decodeRecording(song.path), sung, instrumental)
  if (voiceprint) songs.push(voiceprint)
}
await writeAtomically(bundledModelPath(UNIVERSAL_FILE), await trainUniversal(songs))
console.log(`Wrote ${bundledModelPath(UNIVERSAL_FILE)}`)
