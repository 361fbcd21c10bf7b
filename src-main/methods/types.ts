/**
 * What each kind of method provides. A method never touches the library or a music file.
 *
 * Detectors and identifiers work in two steps. They first reduce a recording to plain data that no
 * training changes, which the workbench caches. Training, validation and prediction then need no audio.
 */
import type { MethodSetting, TreeDrawing } from '#shared/api/models.ts'
import type { Changes, Confidence } from '#shared/api/songs.ts'
import type { Segment, Span } from '#shared/timeline/segment.ts'
import type { Matrix } from '../support/matrix.ts'
import type { Progress } from '../support/progress.ts'
import type { Recording } from '../support/recording.ts'

export interface Method {
  /** As it is typed on the command line. */
  name: string
  title: string
  /** One sentence, for someone choosing between methods. */
  summary: string
  /** How a trained model decides. Changing these needs no retraining. */
  settings?: MethodSetting[]
  variants?: Variants<Method>
}

/**
 * Other forms of a method, such as the baselines of its paper. They extract other features or fit
 * other models, so only a comparison, which trains afresh, offers their settings.
 */
export interface Variants<M> {
  settings: MethodSetting[]
  /** Where a variant has other features, it must also have another `revision`. */
  build(settings: Settings): M
}

/** A value for each of a method's settings. */
export type Settings = Record<string, string | number>

/** A trained model's files, by name. */
export type ModelFiles = Record<string, Uint8Array>

export interface BoundaryMethod extends Method {
  find(recording: Recording): Promise<Changes>
}

export interface Detection {
  /** Covers the song, with no gaps and no two neighbours alike. */
  segments: Segment[]
  /** Value i is the probability of singing in step i. */
  probability: { stepSeconds: number; values: Float32Array }
}

/** A detection that has learned from the user's labels in the same song. */
export interface Adaptation extends Detection {
  /** The unchecked spans that now have the other label. `segments` stay as they were without. */
  relabelled: Segment[]
  /** For each pair of the spans, from 0 to 1: how much of a correction to one carries over to the other. */
  similarities: (spans: readonly Span[]) => Promise<Matrix>
}

export interface DetectorModel<Evidence> {
  detect(evidence: Evidence): Promise<Detection>
  /** Present if its detector `adapts`. */
  adapt?(evidence: Evidence, labels: readonly Segment[]): Promise<Adaptation>
}

/** `labels` are the user's, and may cover only part of the song. */
export interface LabelledSong<Evidence> {
  evidence: Evidence
  labels: readonly Segment[]
  /** A detector that validates itself keeps the songs of one album together. */
  albumKey?: string | null
}

export interface Detector<Evidence = unknown> extends Method {
  variants?: Variants<Detector<Evidence>>
  /** Changes whenever `examine` would give something else, so that cached evidence is dropped. */
  revision(): string
  /** True if the evidence is small enough to keep for every song, outside the bounded cache. */
  hasCompactEvidence?: boolean
  /** True if its models learn from the user's labels within a song, with no training. */
  adapts?: boolean
  /** `boundaries` overrides the method's own choice of where a label may change. */
  examine(recording: Recording, boundaries?: BoundaryMethod): Promise<Evidence>
  bundledFiles(): Promise<ModelFiles>
  /** Changes whenever those files do, so that the songs that they labelled are labelled again. */
  bundledRevision?: () => string
  /** The least that is worth training on, in seconds that the user has checked. */
  needs: { secondsOfEachLabel: number; secondsInAll: number }
  train(songs: readonly LabelledSong<Evidence>[], progress: Progress): Promise<ModelFiles>
  /** What the user should know of a trained model, such as that it found nothing to learn. */
  advise?(files: ModelFiles): string | null
  load(files: ModelFiles, settings: Settings): Promise<DetectorModel<Evidence>>
  draw?(files: ModelFiles): TreeDrawing | null
}

export interface SingerModels<Voiceprint> {
  /** One score for each singer, in the order of enrolment. Higher is more alike. */
  score(voiceprint: Voiceprint): Promise<Float32Array>
}

export interface EnrolledSong<Voiceprint> {
  voiceprint: Voiceprint
  /** The same for songs that share a production. Null if that is not known. */
  album: string | null
}

export interface Identifier<Voiceprint = unknown> extends Method {
  variants?: Variants<Identifier<Voiceprint>>
  /** Changes whenever `voiceprint` would give something else. */
  revision(): string
  /**
   * Plain data (typed arrays, objects) about the singing in the spans; null if there is too little.
   * Tracking calls this for every few seconds of a song, so it should cost what the spans hold.
   * `instrumental` is where nobody sings in the whole song, and may be empty.
   */
  voiceprint(
    recording: Recording,
    sung: readonly Span[],
    instrumental: readonly Span[],
  ): Promise<Voiceprint | null>
  /** Fits a model for each singer from the voiceprints of their songs. */
  enrol(
    singers: readonly (readonly EnrolledSong<Voiceprint>[])[],
    progress: Progress,
  ): Promise<ModelFiles>
  load(files: ModelFiles): Promise<SingerModels<Voiceprint>>
  /**
   * How firmly the best of a song's scores, sorted best first, names its singer; null for a
   * stranger.
   */
  confidence(scores: readonly number[]): Confidence | null
  /** The fewest singers for which its scores mean anything. */
  fewestSingers: number
  /**
   * True if it only ranks the enrolled singers and cannot tell a stranger. Its scores then compare
   * within one song, but not between songs.
   */
  closedSet: boolean
  /**
   * The confidence in part of a song that makes its singer a guest. Without one, guests are not
   * sought.
   */
  guestConfidence?: Confidence
}

/** Compares voices with no singer enrolled: for groups, similar voices and doubtful tags. */
export interface VoiceSpace<Voiceprint> {
  /** A few hundred numbers at most, of unit length. Two songs' likeness is the dot product. */
  signature(voiceprint: Voiceprint): Promise<Float32Array>
  /** The likeness from which two songs are more probably by one singer than by two. */
  sameVoiceLikeness: number
}

export interface Separator extends Method {
  /** Changes whenever its output would, so that cached stems are made again. */
  revision(): string
  /**
   * The voice in each channel of the recording, given at its own sample rate. The music is what is
   * left when that is subtracted. The channels may be a part of the song, from a multiple of `reach`.
   */
  voiceOf(
    recording: Recording,
    channels: readonly Float32Array[],
    sampleRate: number,
    firstSample?: number,
  ): Promise<Float32Array[]>
  /** How many samples each way the voice depends on. Infinity if it needs whole channels. */
  reach(sampleRate: number): number
}
