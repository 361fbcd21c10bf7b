/** Who sings when, with any identifier. Singers are known by their place in the models' scores. */
import { CONFIDENCES, type Confidence } from '#shared/api/songs.ts'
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

// These three validated best on duets spliced from singers that no training heard.
const STEP_SECONDS = 1
/** In typical leads of one step's best singer over the next. */
const CHANGE_COST = 0.5
/** Singers mostly take over after a pause. */
const CHANGE_COST_AFTER_PAUSE = 0.25

/** Less singing than this names a stranger too often to call anyone a guest. */
const PASSAGE_STEPS = 12

async function scoresOf(
  { identifier, models, recording, instrumental }: Listener,
  spans: readonly Span[],
): Promise<Float32Array | null> {
  const voiceprint = await identifier.voiceprint(recording, spans, instrumental)
  return voiceprint === null ? null : models.score(voiceprint)
}

function divide(phrase: Span): Span[] {
  const count = Math.max(1, Math.round(lengthOf(phrase) / STEP_SECONDS))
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
): Promise<SungBy[]> {
  const steps = listener.sung.flatMap(divide)
  const scores = zeros(steps.length, candidates.length)
  const leads: number[] = []
  for (const [i, step] of steps.entries()) {
    const all = await scoresOf(listener, [step])
    if (!all) continue
    const own = candidates.map((singer) => all[singer])
    rowOf(scores, i).set(own)
    const [best, second = best] = own.sort((a, b) => b - a)
    leads.push(best - second)
  }
  // Each method's scores have a scale of their own.
  const typicalLead = sum(leads) / Math.max(1, leads.length)
  const followsPause = (i: number): boolean =>
    i > 0 && steps[i].startSeconds > steps[i - 1].endSeconds
  const path = bestPath(
    scores,
    (i) => typicalLead * (followsPause(i) ? CHANGE_COST_AFTER_PAUSE : CHANGE_COST),
  )
  const turns = steps.map((step, i) => ({ ...step, singer: candidates[path[i]] }))
  return joinTouching(turns, (left, right) => left.singer === right.singer)
}

/** Overlapping stretches that each hold about a passage's worth of singing. */
function passagesOf(sung: readonly Span[]): Span[][] {
  const steps = sung.flatMap(divide)
  const passages: Span[][] = []
  for (let first = 0; first + PASSAGE_STEPS <= steps.length; first += PASSAGE_STEPS / 2) {
    passages.push(joinTouching(steps.slice(first, first + PASSAGE_STEPS)))
  }
  return passages
}

/** The singers who are recognised at least this firmly in some passage, each with those passages' spans. */
export async function singersHeard(
  listener: Listener,
  least: Confidence,
): Promise<Map<number, Span[]>> {
  const heard = new Map<number, Span[]>()
  for (const passage of passagesOf(listener.sung)) {
    const scores = await scoresOf(listener, passage)
    if (!scores) continue
    const confidence = listener.identifier.confidence([...scores].sort((a, b) => b - a))
    if (!confidence || CONFIDENCES.indexOf(confidence) < CONFIDENCES.indexOf(least)) continue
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
  const { guestConfidence } = listener.identifier
  if (!guestConfidence) return []
  const heard = await singersHeard(listener, guestConfidence)
  const guests = [...heard.keys()].filter((singer) => singer !== lead)
  if (guests.length === 0) return []
  const turns = await trackSingers(listener, lead === null ? guests : [lead, ...guests])
  // With no lead to compete, a guest would be given a stranger's parts too.
  const credible =
    lead === null ? turns.flatMap((turn) => intersect([turn], heard.get(turn.singer) ?? [])) : turns
  return totalSeconds(credible.filter(({ singer }) => singer !== lead)) > 0 ? credible : []
}
