/**
 * The default detector: the bundled network's log odds, plus what trees have learned from the user's
 * library, plus what the user's labels in the same song show, smoothed into segments.
 */
import type { Segment, Span } from '#shared/timeline/segment.ts'
import { withLabel } from '#shared/timeline/spans.ts'
import { loadTrees } from '../../onnx/trees.ts'
import { poolRows } from '../../support/matrix.ts'
import { durationOf } from '../../support/recording.ts'
import { boundariesOf } from '../boundaries/changes.ts'
import type { Adaptation, Detection, Detector, ModelFiles } from '../types.ts'
import { FRAME_SECONDS, networkRevision, runVoiceNetwork } from '../voice/network.ts'
import { convincingChanges, relabelledSpans } from './relabelling.ts'
import { snapChanges } from './smoothing.ts'
import { decide, SMOOTHING } from './voice/decide.ts'
import {
  addToFrames,
  BLOCK_FRAMES,
  columnOf,
  compactFeatures,
  expand,
  quantiseLogits,
  type VoiceEvidence,
} from './voice/evidence.ts'
import { loadTrust } from './voice/familiarity.ts'
import { Passages } from './voice/passages.ts'
import { secondPass } from './voice/second-pass.ts'
import { trainTrees } from './voice/train.ts'
import { drawFirstTree, treeInputs } from './voice/trees.ts'
import type { Verdict } from './voice/trust.ts'
import { learnedShifts, spanSimilarities } from './voice/within-song.ts'

const TREES_FILE = 'corrections.onnx'
const TRUST_FILE = 'trust.onnx'
const VERDICT_FILE = 'verdict.json'
const SNAP_SECONDS = 0.3
/** The log odds that a labelled frame is given, so that the smoothing joins up with the user's spans. */
const KNOWN_LOGIT = 8

/** Gives the frames' log odds, with the trees' corrections as far as they are trusted in the song. */
async function loadLogits(
  files: ModelFiles,
): Promise<(evidence: VoiceEvidence) => Promise<Float32Array>> {
  if (!(TREES_FILE in files)) return (evidence) => Promise.resolve(expand(evidence.logits).data)
  const [correct, trustIn] = [
    await loadTrees(files[TREES_FILE]),
    await loadTrust(files[TRUST_FILE]),
  ]
  return async (evidence) => {
    const logits = expand(evidence.logits).data
    const trust = logits.length > 0 ? await trustIn(evidence) : 0
    if (trust === 0) return logits
    const corrections = await correct(treeInputs(evidence))
    return addToFrames(
      logits,
      corrections.map((correction) => trust * correction),
    )
  }
}

function verdictIn(files: ModelFiles): Verdict | null {
  return VERDICT_FILE in files
    ? (JSON.parse(Buffer.from(files[VERDICT_FILE]).toString()) as Verdict)
    : null
}

function detect(evidence: VoiceEvidence, logits: Float32Array): Detection {
  const { segments, probability } = decide(logits, evidence.durationSeconds)
  return { segments: snapChanges(segments, evidence.boundaries, SNAP_SECONDS), probability }
}

async function adapt(
  evidence: VoiceEvidence,
  logits: Float32Array,
  labels: readonly Segment[],
): Promise<Adaptation> {
  const blocks = poolRows(columnOf(logits), BLOCK_FRAMES).data.map(
    (logit) => logit + SMOOTHING.bias,
  )
  const passages = new Passages(evidence, blocks)
  const detection = {
    ...detect(evidence, logits),
    similarities: (spans: readonly Span[]) => spanSimilarities(passages, spans),
  }
  if (labels.length === 0) return { ...detection, relabelled: [] }

  const learned = addToFrames(logits, await learnedShifts(passages, blocks, labels))
  const frameAt = (seconds: number): number => Math.round(seconds / FRAME_SECONDS)
  for (const { startSeconds, endSeconds, label } of labels) {
    const known = label === 'vocal' ? KNOWN_LOGIT : -KNOWN_LOGIT
    learned.fill(known, frameAt(startSeconds), frameAt(endSeconds))
  }
  const isKnownSung = withLabel(labels, 'vocal').length > 0
  const { segments, probability } = decide(learned, evidence.durationSeconds, isKnownSung)
  const changes = relabelledSpans(detection.segments, segments, labels)
  return { ...detection, probability, relabelled: convincingChanges(changes, probability, labels) }
}

export const voiceDetector: Detector<VoiceEvidence> = {
  name: 'voice',
  title: 'Voice network',
  summary:
    'A bundled network finds the voice in the mix, and decision trees learn your corrections to it.',
  revision: () => `4-${networkRevision()}`,
  hasCompactEvidence: true,
  adapts: true,
  // Someone who has only ever checked instrumentals can still train it, so neither label is required.
  needs: { secondsOfEachLabel: 0, secondsInAll: 10 },

  async examine(recording, boundaries) {
    const evidence = {
      ...(await compactFeatures(await runVoiceNetwork(recording))),
      durationSeconds: await durationOf(recording),
      boundaries: boundaries ? boundariesOf(await boundaries.find(recording)) : [],
    }
    return { ...evidence, logits: quantiseLogits(await secondPass(evidence)) }
  },

  bundledFiles: () => Promise.resolve({}),

  async train(songs, progress) {
    const { trees, trust, verdict } = await trainTrees(songs, progress)
    return {
      [TREES_FILE]: trees,
      [TRUST_FILE]: trust,
      [VERDICT_FILE]: Buffer.from(JSON.stringify(verdict)),
    }
  },

  advise: (files) => verdictIn(files)?.advice ?? null,

  async load(files) {
    const logitsOf = await loadLogits(files)
    return {
      detect: async (evidence) => detect(evidence, await logitsOf(evidence)),
      adapt: async (evidence, labels) => adapt(evidence, await logitsOf(evidence), labels),
    }
  },

  // Trees that are not trusted take no part in any label, and a drawing would suggest that they do.
  draw: (files) =>
    TREES_FILE in files && verdictIn(files)?.trust !== 0 ? drawFirstTree(files[TREES_FILE]) : null,
}
