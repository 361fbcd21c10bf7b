/** What the detectors that classify frame by frame share. */
import { readFile } from 'node:fs/promises'
import type { Label, Segment, Span } from '#shared/timeline/segment.ts'
import { joinTouching, totalSeconds, withLabel } from '#shared/timeline/spans.ts'
import {
  columnMoments,
  dot,
  poolRows,
  selectRows,
  stackRows,
  zeros,
  type Matrix,
} from '../../support/matrix.ts'
import { bundledModelPath } from '../../support/package.ts'
import { ANALYSIS_RATE } from '../../support/recording.ts'
import { framesIn, type Frames } from '../features.ts'
import type { Detection, ModelFiles } from '../types.ts'

/** 20 dB below the song's mean power, so that hiss counts as silence too. */
const SILENT_POWER_SHARE = 0.01
const PROBABILITY_STEP_SECONDS = 0.1

export async function bundledFile(name: string): Promise<ModelFiles> {
  return { [name]: await readFile(bundledModelPath(name)) }
}

/**
 * Cepstral mean subtraction, which takes out the song's loudness and equalisation. Silence is left
 * out of the mean, or a gap before a hidden track would shift every frame.
 */
export function withoutSongMean({ values, stepSeconds }: Frames, samples: Float32Array): Matrix {
  const hop = Math.round(stepSeconds * ANALYSIS_RATE)
  const silentEnergy = (SILENT_POWER_SHARE * hop * dot(samples, samples)) / samples.length
  const audible = Array.from({ length: values.rows }, (_, row) => row).filter((row) => {
    const frame = samples.subarray(row * hop, (row + 1) * hop)
    return dot(frame, frame) >= silentEnergy
  })
  const { means } = columnMoments(selectRows(values, audible))
  return { ...values, data: values.data.map((value, i) => value - means[i % values.columns]) }
}

/**
 * The frames of each label, evenly thinned to at most one for every `spacingSeconds` of it. This goes
 * song by song, so that a large library is never in memory as frames.
 */
export function framesByLabel<Evidence>(
  songs: readonly { evidence: Evidence; labels: readonly Segment[] }[],
  framesOf: (evidence: Evidence) => Frames,
  spacingSeconds: (label: Label) => number,
): Record<Label, Matrix> {
  const spacing = { vocal: spacingSeconds('vocal'), instrumental: spacingSeconds('instrumental') }
  const parts: Record<Label, Matrix[]> = { vocal: [], instrumental: [] }
  const due = { vocal: 0, instrumental: 0 }
  for (const { evidence, labels } of songs) {
    const frames = framesOf(evidence)
    for (const { label, ...span } of labels) {
      const inside = framesIn(frames, span)
      const stride = Math.max(1, spacing[label] / frames.stepSeconds)
      const rows: number[] = []
      for (; due[label] < inside.rows; due[label] += stride) rows.push(Math.floor(due[label]))
      due[label] -= inside.rows
      parts[label].push(selectRows(inside, rows))
    }
  }
  return { vocal: stackRows(parts.vocal), instrumental: stackRows(parts.instrumental) }
}

export function labelledSeconds(
  songs: readonly { labels: readonly Segment[] }[],
  label: Label,
): number {
  return totalSeconds(songs.flatMap(({ labels }) => withLabel(labels, label)))
}

export function labelSpan(span: Span, isVocal: boolean): Segment {
  return { ...span, label: isVocal ? 'vocal' : 'instrumental', singers: [] }
}

export function joinAlike(segments: readonly Segment[]): Segment[] {
  return joinTouching(segments, (left, right) => left.label === right.label)
}

/** Winner takes all: the share of the frames whose score is for singing. */
export function vocalShare(scores: Float32Array): number {
  return scores.filter((score) => score > 0).length / (scores.length || 1)
}

/** Gives each span one label, from the probability of singing that `judge` finds in its frames' scores. */
export function decideSpans(
  spans: readonly Span[],
  scores: Float32Array,
  stepSeconds: number,
  judge: (scores: Float32Array) => number,
): Detection {
  const probabilities = zeros(scores.length, 1)
  const within = (values: Matrix, span: Span): Float32Array =>
    framesIn({ values, stepSeconds }, span).data
  const segments = spans.map((span) => {
    const probability = judge(within({ ...probabilities, data: scores }, span))
    within(probabilities, span).fill(probability)
    return labelSpan(span, probability > 0.5)
  })
  const pooled = Math.round(PROBABILITY_STEP_SECONDS / stepSeconds)
  return {
    segments: joinAlike(segments),
    probability: {
      stepSeconds: pooled * stepSeconds,
      values: poolRows(probabilities, pooled).data,
    },
  }
}
