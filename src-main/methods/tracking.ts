/** Who sings when, with any identifier. Singers are known by their place in the models' scores. */
import { CONFIDENCES } from '#shared/api/songs.ts'
import { roundSeconds, type Span } from '#shared/timeline/segment.ts'
import { intersect, joinTouching, lengthOf, totalSeconds, within } from '#shared/timeline/spans.ts'
import { bestPath } from '../learn/viterbi.ts'
import { argmax, rowOf, sum, zeros } from '../support/matrix.ts'
import type { Recording } from '../support/recording.ts'
import type { Singing } from './singing.ts'
import type { Identifier, SingerModels } from './types.ts'

/** An identifier's models, and the song that they are listening to. */
export interface Listener extends Singing {
  identifier: Identifier
  models: SingerModels<unknown>
  recording: Recording
}

export type SungBy = Span & { singer: number }

export const TRACKING = {
  stepSeconds: 1,
  /** Each step is judged with this much of its phrase on either side. */
  contextSeconds: 0.5,
  /** In typical leads of one step's best singer over the rest. */
  changeCost: 3,
  /** Singers mostly take over after a pause, so there a change costs this share. */
  pauseDiscount: 0.4,
}

/** Less singing than this names a stranger too often to call anyone a guest. */
const PASSAGE_SECONDS = 12

async function scoresOf(
  { identifier, models, recording, instrumental }: Listener,
  spans: readonly Span[],
): Promise<Float32Array | null> {
  const voiceprint = await identifier.voiceprint(recording, spans, instrumental)
  return voiceprint === null ? null : models.score(voiceprint)
}

function divide(phrase: Span, stepSeconds: number): Span[] {
  const count = Math.max(1, Math.round(lengthOf(phrase) / stepSeconds))
  const edge = (step: number): number =>
    roundSeconds(phrase.startSeconds + (step * lengthOf(phrase)) / count)
  return Array.from({ length: count }, (_, step) => ({
    startSeconds: edge(step),
    endSeconds: edge(step + 1),
  }))
}

/** Gives every sung moment to one of the candidates. */
export async function trackSingers(
  listener: Listener,
  candidates: readonly number[],
  settings = TRACKING,
): Promise<SungBy[]> {
  const { sung } = listener
  const steps = sung.flatMap((phrase) => divide(phrase, settings.stepSeconds))
  const scores = zeros(steps.length, candidates.length)
  const leads: number[] = []
  for (const [i, { startSeconds, endSeconds }] of steps.entries()) {
    const context = {
      startSeconds: startSeconds - settings.contextSeconds,
      endSeconds: endSeconds + settings.contextSeconds,
    }
    const all = await scoresOf(listener, within(sung, context))
    if (!all) continue
    const own = candidates.map((singer) => all[singer])
    rowOf(scores, i).set(own)
    const [best, second = best] = own.sort((a, b) => b - a)
    leads.push(best - second)
  }
  // Each method's scores have a scale of their own.
  const cost = (settings.changeCost * sum(leads)) / Math.max(1, leads.length)
  const followsPause = (i: number): boolean =>
    i > 0 && steps[i].startSeconds > steps[i - 1].endSeconds
  const path = bestPath(scores, (i) => (followsPause(i) ? settings.pauseDiscount * cost : cost))
  const turns = steps.map((step, i) => ({ ...step, singer: candidates[path[i]] }))
  return joinTouching(turns, (left, right) => left.singer === right.singer)
}

/** Overlapping stretches that each hold about a passage's worth of singing. */
function passagesOf(sung: readonly Span[]): Span[][] {
  const steps = sung.flatMap((phrase) => divide(phrase, 1))
  const passages: Span[][] = []
  for (let first = 0; first + PASSAGE_SECONDS <= steps.length; first += PASSAGE_SECONDS / 2) {
    passages.push(joinTouching(steps.slice(first, first + PASSAGE_SECONDS)))
  }
  return passages
}

/** The singers who are clearly recognised in some passage, each with those passages' spans. */
export async function singersHeard(listener: Listener): Promise<Map<number, Span[]>> {
  const heard = new Map<number, Span[]>()
  const { guestConfidence } = listener.identifier
  if (!guestConfidence) return heard
  for (const passage of passagesOf(listener.sung)) {
    const scores = await scoresOf(listener, passage)
    if (!scores) continue
    const confidence = listener.identifier.confidence([...scores].sort((a, b) => b - a))
    if (!confidence || CONFIDENCES.indexOf(confidence) < CONFIDENCES.indexOf(guestConfidence))
      continue
    const singer = argmax(scores)
    const earlier = heard.get(singer) ?? []
    const unheard = within(passage, {
      startSeconds: earlier.at(-1)?.endSeconds ?? 0,
      endSeconds: Infinity,
    })
    heard.set(singer, joinTouching([...earlier, ...unheard]))
  }
  return heard
}

/**
 * Turns for a song in which someone other than its own singer is heard; none for any other song.
 * `lead` is null when that singer is unknown or has no model.
 */
export async function guestTurns(listener: Listener, lead: number | null): Promise<SungBy[]> {
  const heard = await singersHeard(listener)
  const guests = [...heard.keys()].filter((singer) => singer !== lead)
  if (guests.length === 0) return []
  const turns = await trackSingers(listener, lead === null ? guests : [lead, ...guests])
  // With no lead to compete, a guest would be given a stranger's parts too.
  const credible =
    lead === null ? turns.flatMap((turn) => intersect([turn], heard.get(turn.singer) ?? [])) : turns
  return totalSeconds(credible.filter(({ singer }) => singer !== lead)) > 0 ? credible : []
}
