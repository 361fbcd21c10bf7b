/** Tasks that label a song and recognise its singer. */
import type { Curve, Lanes } from '#shared/api/songs.ts'
import { overlay } from '#shared/timeline/layers.ts'
import type { Segment, UserLayer } from '#shared/timeline/segment.ts'
import { contentHash } from '../../audio/content-hash.ts'
import { PeakMeter } from '../../audio/peaks.ts'
import { readTags, type Tags } from '../../audio/tags.ts'
import type { LabelledDoubt } from '../../library/model-layers.ts'
import type { Recognition } from '../../library/recognitions.ts'
import { anchorSignature } from '../../methods/anchors.ts'
import { songSections } from '../../methods/boundaries/bic-mfcc.ts'
import { bicPanning } from '../../methods/boundaries/bic-panning.ts'
import { glr } from '../../methods/boundaries/glr.ts'
import { doubtsOf } from '../../methods/doubts.ts'
import { methodNamed } from '../../methods/settings.ts'
import { singingIn, type Singing } from '../../methods/singing.ts'
import {
  BOUNDARY_METHODS,
  DETECTORS,
  IDENTIFIERS,
  TRAINED_BY_DEFAULT,
  VOICES,
} from '../../methods/table.ts'
import { discoverSingers, guestTurns, trackSingers, type Listener } from '../../methods/tracking.ts'
import type { Detection } from '../../methods/types.ts'
import { fileError } from '../../support/files.ts'
import { stage, type Progress } from '../../support/progress.ts'
import type { VoiceComparison } from '../active-models.ts'
import { MEDIA_FILES } from './media.ts'
import {
  loadDetector,
  loadIdentifier,
  type DetectorSource,
  type IdentifierSource,
} from './models.ts'
import { cachesIn, OpenSong, type SongSource, type StoredSource } from './song.ts'

/** An identifier hears the user's vocal spans where there are any, and the detector's elsewhere. */
export interface Hearing {
  song: SongSource
  userLayer: UserLayer
  detector: DetectorSource
}

/** Change it with anything that changes the boundaries or the sections. */
const LANES_REVISION = 1

async function detect(song: OpenSong, source: DetectorSource): Promise<Detection> {
  const model = await loadDetector(source)
  return model.detect(await song.evidence(methodNamed(DETECTORS, source.name)))
}

async function listenerOf(
  { recording }: OpenSong,
  singing: Singing,
  source: IdentifierSource,
): Promise<Listener> {
  return {
    ...singing,
    recording,
    identifier: methodNamed(IDENTIFIERS, source.name),
    models: await loadIdentifier(source),
  }
}

/** One score for each singer, best first. */
async function rank(
  song: OpenSong,
  singing: Singing,
  source: IdentifierSource,
): Promise<Recognition['scores']> {
  const { identifier, models } = await listenerOf(song, singing, source)
  const voiceprint = await song.voiceprint(identifier, singing)
  if (voiceprint === null) return []
  const all = Array.from(await models.score(voiceprint), (score, i) => ({
    score,
    singerId: source.singerIds[i],
  }))
  const bySinger = Map.groupBy(
    all.sort((a, b) => b.score - a.score),
    ({ singerId }) => singerId,
  )
  const ranked = [...bySinger.values()].map(([best]) => best)
  const confidence = identifier.confidence(ranked.map(({ score }) => score))
  return ranked.map((match, place) => ({ ...match, confidence: place === 0 ? confidence : null }))
}

const STORED_SCORES = 5

async function recognise(
  song: OpenSong,
  singing: Singing,
  source: IdentifierSource,
  namedSingerId: number | null,
): Promise<Omit<Recognition, 'signature'>> {
  const ranked = await rank(song, singing, source)
  const leadId = namedSingerId ?? ranked.find(({ confidence }) => confidence)?.singerId ?? -1
  const lead = source.singerIds.indexOf(leadId)
  const turns = await guestTurns(await listenerOf(song, singing, source), lead < 0 ? null : lead)
  return {
    scores: ranked.filter(({ singerId }, place) => place < STORED_SCORES || singerId === leadId),
    turns: turns.map(({ singer, ...span }) => ({ ...span, singerId: source.singerIds[singer] })),
  }
}

async function signatureOf(
  song: OpenSong,
  singing: Singing,
  anchors: IdentifierSource | null,
): Promise<Float32Array | null> {
  if (!anchors) {
    const voiceprint = await song.voiceprint(VOICES.identifier, singing)
    return voiceprint && VOICES.space.signature(voiceprint)
  }
  const { identifier, models } = await listenerOf(song, singing, anchors)
  const voiceprint = await song.voiceprint(identifier, singing)
  return voiceprint === null ? null : anchorSignature(await models.score(voiceprint))
}

/** Caches what Retrain will need of a checked song, while the song is decoded anyway. */
async function study(song: OpenSong, singing: Singing): Promise<void> {
  for (const { kind, name } of TRAINED_BY_DEFAULT) {
    if (kind === 'detector') await song.evidence(methodNamed(DETECTORS, name))
    else await song.voiceprint(methodNamed(IDENTIFIERS, name), singing)
  }
}

export async function inspect({ file }: { file: string }): Promise<{ hash: string; tags: Tags }> {
  try {
    return { hash: contentHash(file), tags: await readTags(file) }
  } catch (error) {
    throw fileError(file, error)
  }
}

/** All that the library stores about a song, from one decode. */
export async function analyse(
  input: Hearing & {
    song: StoredSource
    identifier: IdentifierSource | null
    namedSingerId: number | null
    comparison: VoiceComparison
  },
  progress: Progress,
): Promise<{ segments: Segment[]; doubts: LabelledDoubt[]; recognition: Recognition }> {
  const meter = new PeakMeter()
  const song = new OpenSong(input.song, {
    progress: stage(progress, 0, 0.6),
    onBlock: (block) => meter.add(block),
  })
  const detection = await detect(song, input.detector)
  progress(0.8)
  const singing = singingIn(overlay(detection.segments, input.userLayer))
  const floats = await signatureOf(
    song,
    singing,
    input.comparison.byAnchors ? input.identifier : null,
  )
  const signature = floats && { revision: input.comparison.revision, floats }
  const heard = input.identifier
    ? await recognise(song, singing, input.identifier, input.namedSingerId)
    : { scores: [], turns: [] }

  if (input.userLayer.segments.length > 0) await study(song, singing)

  const { hash, cacheFolder } = input.song.stored
  const peaks = meter.bytes()
  // Without them the editor only opens more slowly.
  if (peaks.length > 0)
    await cachesIn(cacheFolder)
      .analysis.put(MEDIA_FILES.peaks(hash).name, peaks)
      .catch(() => undefined)
  return {
    segments: detection.segments,
    doubts: doubtsOf(detection),
    recognition: { ...heard, signature },
  }
}

export async function segment(input: {
  file: string
  detector: DetectorSource
  boundaries?: string
}): Promise<{ segments: Segment[]; notice: string | null }> {
  const { recording } = new OpenSong({ file: input.file, stored: null })
  const chosen =
    input.boundaries === undefined ? undefined : methodNamed(BOUNDARY_METHODS, input.boundaries)
  const changes = await chosen?.find(recording)
  const boundaries = chosen && changes && { ...chosen, find: () => Promise.resolve(changes) }
  const evidence = await methodNamed(DETECTORS, input.detector.name).examine(recording, boundaries)
  const { segments } = await (await loadDetector(input.detector)).detect(evidence)
  return { segments, notice: changes?.notice ?? null }
}

export async function identify(
  input: Hearing & { identifier: IdentifierSource },
): Promise<Recognition['scores']> {
  const song = new OpenSong(input.song)
  const { segments } = await detect(song, input.detector)
  return rank(song, singingIn(overlay(segments, input.userLayer)), input.identifier)
}

/** With no singers given, it follows those that it recognises. */
export async function track(
  input: Hearing & { identifier: IdentifierSource; singerIds: number[] },
): Promise<{ segments: Segment[]; turns: Recognition['turns'] }> {
  const song = new OpenSong(input.song)
  const segments = overlay((await detect(song, input.detector)).segments, input.userLayer)
  const singing = singingIn(segments)
  const listener = await listenerOf(song, singing, input.identifier)
  const { singerIds } = input.identifier
  const given = [...singerIds.keys()].filter((singer) =>
    input.singerIds.includes(singerIds[singer]),
  )
  const best = (await rank(song, singing, input.identifier)).at(0)
  const lead = best?.confidence ? singerIds.indexOf(best.singerId) : null
  // A method that only ranks singers calls anyone possible.
  const least = listener.identifier.fewestSingers > 1 ? 'likely' : 'possible'
  const turns = await (given.length > 0
    ? trackSingers(listener, given)
    : discoverSingers(listener, lead, least))
  return {
    segments,
    turns: turns.map(({ singer, ...span }) => ({ ...span, singerId: singerIds[singer] })),
  }
}

export async function lanes(input: { song: SongSource; detector: DetectorSource }): Promise<Lanes> {
  const song = new OpenSong(input.song)
  const { stepSeconds, values } = (await detect(song, input.detector)).probability
  const vocalProbability: Curve = {
    stepSeconds,
    values: Array.from(values, (value) => Math.round(value * 100) / 100),
  }
  const structure = await song.cached(`${LANES_REVISION}.lanes`, async () => ({
    bic: await bicPanning.find(song.recording),
    glr: await glr.find(song.recording),
    sections: await songSections(song.recording),
  }))
  return { vocalProbability, ...structure }
}
