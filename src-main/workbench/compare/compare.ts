/** Cross-validates methods side by side. No model of the library changes. */
import { z } from 'zod'
import {
  comparedLabels,
  comparison,
  type ComparedLabels,
  type Comparison,
  type ComparisonPlan,
} from '#shared/api/comparison.ts'
import type { Output } from '#shared/api/requests.ts'
import { DescantError, messageOf } from '#shared/errors.ts'
import type { Segment } from '#shared/timeline/segment.ts'
import type { RunningJob } from '../../jobs/jobs.ts'
import type { RunOptions } from '../../jobs/pool.ts'
import { Cancelled } from '../../jobs/protocol.ts'
import type { Library } from '../../library/library.ts'
import { parseMethod } from '../../methods/settings.ts'
import { BOUNDARY_METHODS, DETECTORS, IDENTIFIERS } from '../../methods/table.ts'
import type { Method } from '../../methods/types.ts'
import { evenCuts, labelChanges } from '../../metrics/boundaries.ts'
import { sum } from '../../support/matrix.ts'
import { stage } from '../../support/progress.ts'
import type { Context } from '../context.ts'
import { artist20Material, jamendoMaterial } from './collections.ts'
import { libraryMaterial, performanceFolds, type Material } from './material.ts'
import { scoreBoundaries, scoreDetector, scoreIdentifier } from './scoring.ts'

type Asked = ComparisonPlan['methods'][number]
type Rows = Partial<Pick<Comparison, 'detectors' | 'boundaries' | 'identifiers' | 'notices'>> & {
  labels?: (ComparedLabels & { songId: number })[]
}

const METHODS: Record<Asked['kind'], readonly Method[]> = {
  detector: DETECTORS,
  boundaries: BOUNDARY_METHODS,
  identifier: IDENTIFIERS,
}

export function comparableMethods(): Output<'compare.methods'> {
  return (['detector', 'boundaries', 'identifier'] as const).flatMap((kind) =>
    METHODS[kind].map(({ name, title, settings = [] }) => ({ kind, name, title, settings })),
  )
}

function titleOf({ kind, name }: Asked): string {
  const { method, settings } = parseMethod(METHODS[kind], name)
  const given = Object.entries(settings).map((pair) => pair.join(' '))
  return given.length > 0 ? `${method.title} (${given.join(', ')})` : method.title
}

async function runMethod(
  { pool }: Context,
  material: Material,
  asked: Asked,
  options: RunOptions,
): Promise<Rows> {
  const { songs, songFolds, performances } = material
  const heading = { method: asked.name, title: titleOf(asked) }
  const noticesOf = (leftOut: string[]): string[] => leftOut.map((reason) => `Left out ${reason}`)
  if (asked.kind === 'identifier') {
    const folds = performanceFolds(performances)
    if (folds.length === 0)
      throw new DescantError('it needs two singers, one of them with two songs or more.')
    const { predictions, cost, leftOut } = await pool.run(
      'evaluateIdentifier',
      { method: asked.name, performances, folds },
      options,
    )
    const scored = predictions.map((each) => ({ ...performances[each.index], ...each }))
    return {
      identifiers: [scoreIdentifier({ ...heading, cost }, scored, material.singerName)],
      notices: noticesOf(leftOut),
    }
  }
  if (asked.kind === 'boundaries') {
    if (songs.length === 0) throw new DescantError('it needs a song that you have checked.')
    const tested = songFolds.length === 1 ? songFolds[0].test.map((i) => songs[i]) : songs
    const { predictions, cost, leftOut } = await pool.run(
      'evaluateBoundaries',
      { method: asked.name, songs: tested },
      options,
    )
    const cut = predictions.map(({ index, cuts }) => ({ ...tested[index], cuts }))
    const even = cut.map((song) => ({
      ...song,
      cuts: evenCuts(song.cuts.length, song.durationSeconds),
    }))
    const evenHeading = {
      method: `${asked.name}/even`,
      title: `Even cuts, as many as ${heading.title}`,
      cost: 0,
    }
    return {
      boundaries: [scoreBoundaries({ ...heading, cost }, cut), scoreBoundaries(evenHeading, even)],
      notices: noticesOf(leftOut),
    }
  }
  if (songFolds.length === 0) throw new DescantError('it needs checked songs in two folds or more.')
  const { predictions, cost, leftOut } = await pool.run(
    'evaluateDetector',
    { method: asked.name, songs, folds: songFolds },
    options,
  )
  const labelled = predictions.map(({ index, segments }) => ({
    ...songs[index],
    segments,
    cuts: labelChanges(segments),
  }))
  return {
    detectors: [scoreDetector({ ...heading, cost }, labelled)],
    boundaries: [scoreBoundaries({ ...heading, cost }, labelled)],
    labels: labelled.map(({ songId, segments }) => ({ ...heading, songId, segments })),
    notices: noticesOf(leftOut),
  }
}

/** What a detector must beat: most songs are mostly sung. */
function alwaysVocal({ songs, songFolds }: Material): Rows {
  const labelled = songFolds
    .flatMap(({ test }) => test.map((i) => songs[i]))
    .map((song) => {
      const whole: Segment = {
        startSeconds: 0,
        endSeconds: song.durationSeconds,
        label: 'vocal',
        singers: [],
      }
      return { ...song, segments: [whole] }
    })
  return {
    detectors: [
      {
        ...scoreDetector({ method: 'always-vocal', title: 'Always vocal', cost: 0 }, labelled),
        errors: [],
      },
    ],
  }
}

async function runPlan(
  context: Context,
  material: Material,
  plan: ComparisonPlan,
  job: RunningJob,
) {
  const fractions = plan.methods.map(() => 0)
  const rows = await Promise.all(
    plan.methods.map(async (asked, i): Promise<Rows> => {
      const progress = (fraction: number, step = ''): void => {
        fractions[i] = fraction
        job.progress(sum(fractions) / fractions.length, `${titleOf(asked)}: ${step.toLowerCase()}`)
      }
      try {
        return await runMethod(context, material, asked, { signal: job.signal, progress })
      } catch (error) {
        if (error instanceof Cancelled) throw error
        return { notices: [`Skipped the ${asked.name} ${asked.kind}: ${messageOf(error)}`] }
      } finally {
        fractions[i] = 1
      }
    }),
  )
  if (rows.some(({ detectors }) => detectors)) rows.push(alwaysVocal(material))
  const result: Comparison = {
    createdAt: new Date().toISOString(),
    plan,
    detectors: rows.flatMap(({ detectors = [] }) => detectors),
    boundaries: rows.flatMap(({ boundaries = [] }) => boundaries),
    identifiers: rows.flatMap(({ identifiers = [] }) => identifiers),
    notices: [...new Set([...material.notices, ...rows.flatMap(({ notices = [] }) => notices)])],
  }
  return { result, labels: rows.flatMap(({ labels = [] }) => labels) }
}

/** On the library's songs, and kept for the Compare screen; or on one of the papers' collections. */
export function compare(
  context: Context,
  plan: ComparisonPlan,
  collection?: { layout: 'jamendo' | 'artist20'; folder: string },
): Promise<Comparison> {
  plan.methods.forEach(titleOf)
  return context.jobs.run('compare', 'Comparing methods', async (job) => {
    if (collection) {
      const read = collection.layout === 'jamendo' ? jamendoMaterial : artist20Material
      const material = await read(context, collection.folder, {
        ...job,
        progress: stage(job.progress, 0, 0.2),
      })
      return (
        await runPlan(context, material, plan, { ...job, progress: stage(job.progress, 0.2, 1) })
      ).result
    }
    const { result, labels } = await runPlan(
      context,
      libraryMaterial(context, plan.folds),
      plan,
      job,
    )
    context.library.transaction(() => {
      context.library.settings.set('comparison', result)
      context.library.settings.set(
        'compared labels',
        Object.groupBy(labels, ({ songId }) => songId),
      )
    })
    return result
  })
}

/** Null too for one that an older release stored in another form: it can simply be run again. */
export function lastComparison(library: Library): Comparison | null {
  return comparison.safeParse(library.settings.get('comparison')).data ?? null
}

export function comparedLabelsOf(library: Library, songId: number): ComparedLabels[] {
  return (
    z.array(comparedLabels).safeParse(library.settings.member('compared labels', songId)).data ?? []
  )
}
