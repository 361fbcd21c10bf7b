/** Fits the trees, and cross-validates them to choose how far they are trusted. */
import { totalSeconds } from '#shared/timeline/spans.ts'
import { loadTrees } from '../../../onnx/trees.ts'
import { albumGroups, dealFolds } from '../../../support/folds.ts'
import { sum, type Matrix } from '../../../support/matrix.ts'
import type { Progress } from '../../../support/progress.ts'
import type { LabelledSong } from '../../types.ts'
import { decide } from './decide.ts'
import { addToFrames, expand, type VoiceEvidence } from './evidence.ts'
import { encodeTrust, landmarksOf, loadTrust, profileOf } from './familiarity.ts'
import { labelledBlocks, type LabelledBlock } from './labelled-blocks.ts'
import { fitTrees, treeInputs } from './trees.ts'
import { gainOf, judge, TRUSTS, wrongSeconds, type Trial, type Verdict } from './trust.ts'

const MOST_FOLDS = 4
/** More songs than this would not change the verdict, and each is decided once for every trust. */
const MOST_JUDGED_SONGS = 100

type Song = Required<LabelledSong<VoiceEvidence>> & { inputs: Matrix; blocks: LabelledBlock[] }

function trialOf(
  { evidence, labels }: Song,
  corrections: Float32Array,
  familiarity: number,
): Trial {
  const logits = expand(evidence.logits).data
  const before = decide(logits, evidence.durationSeconds)
  return {
    checkedSeconds: totalSeconds(labels),
    wrongSeconds: wrongSeconds(labels, before),
    gains: TRUSTS.map((trust) => {
      const shifts = corrections.map((correction) => trust * familiarity * correction)
      return gainOf(labels, before, decide(addToFrames(logits, shifts), evidence.durationSeconds))
    }),
  }
}

function pooled(trials: readonly Trial[]): Trial {
  return {
    checkedSeconds: sum(trials.map((trial) => trial.checkedSeconds)),
    wrongSeconds: sum(trials.map((trial) => trial.wrongSeconds)),
    gains: TRUSTS.map((_, i) => sum(trials.map(({ gains }) => gains[i]))),
  }
}

export async function trainTrees(
  labelledSongs: readonly LabelledSong<VoiceEvidence>[],
  progress: Progress,
): Promise<{ trees: Uint8Array; trust: Uint8Array; verdict: Verdict }> {
  const songs = labelledSongs.map(({ evidence, labels, albumKey = null }): Song => {
    const inputs = treeInputs(evidence)
    return { evidence, labels, albumKey, inputs, blocks: labelledBlocks(labels, inputs.rows) }
  })
  const albums = albumGroups(songs)
  const folds = dealFolds(albums, MOST_FOLDS)
  const stride = Math.ceil(songs.length / MOST_JUDGED_SONGS)
  const judged = new Set(songs.filter((_, i) => i % stride === 0))
  const landmarks = landmarksOf(
    (folds.length > 0 ? folds : albums).map((fold) =>
      fold.map(({ evidence }) => profileOf(evidence)),
    ),
  )
  const trials = new Map<Song, Trial>()
  for (const [done, fold] of folds.entries()) {
    progress(done / (folds.length + 1))
    const correct = await loadTrees(fitTrees(folds.filter((other) => other !== fold).flat()))
    // Trust fades here as it will in use, or one odd song would veto what helps the rest.
    const familiarityOf = await loadTrust(encodeTrust(1, landmarks.toSpliced(done, 1).flat()))
    for (const song of fold.filter((each) => judged.has(each)))
      trials.set(
        song,
        trialOf(song, await correct(song.inputs), await familiarityOf(song.evidence)),
      )
  }
  const byAlbum = albums.map((album) => album.flatMap((song) => trials.get(song) ?? []))
  const verdict = judge(byAlbum.filter((album) => album.length > 0).map(pooled))
  return { trees: fitTrees(songs), trust: encodeTrust(verdict.trust, landmarks.flat()), verdict }
}
