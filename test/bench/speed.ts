/** Every speed figure of the docs, beside its peer: `npm run bench -- [SECTION...]`. Needs Linux and ffmpeg. */
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { WORKER_FLAGS } from '#main/jobs/pool.ts'
import { CORPUS_FOLDER } from '../../scripts/corpus.ts'
import { runSections, table } from './report.ts'
import { MP3S, scratchFolder, secondsOf } from './speed/common.ts'

const BASELINE = process.env.DESCANT_BASELINE ?? join(CORPUS_FOLDER, '../baseline')

const pinned = (cores, ...command) =>
  execFileSync('taskset', ['-c', cores, ...command], { encoding: 'utf8', maxBuffer: 2 ** 30 })
/** Each in a process of its own, which sees only the given cores. */
const measure = (name, input = null, cores = '0') =>
  JSON.parse(
    pinned(
      cores,
      process.execPath,
      // A long file is worked on in the measuring process itself, which stands in for a worker.
      ...(name === 'longFile' ? WORKER_FLAGS : []),
      join(import.meta.dirname, 'speed/measure.ts'),
      name,
      JSON.stringify(input),
    ),
  )
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const beside = (what, ours, peer) => ({
  what,
  'ours, s': ours,
  'peer, s': peer,
  'ours / peer': ours / peer,
})

await runSections({
  async adding() {
    const decodeAll = () => {
      for (const path of MP3S)
        pinned('0', 'ffmpeg', '-i', path, ...'-v error -vn -ac 1 -ar 16000 -f null -'.split(' '))
    }
    // In turns, because a shared machine's speed drifts within minutes.
    const rounds = await Array.fromAsync([1, 2, 3], async () => {
      const [before, one, after] = [
        await secondsOf(decodeAll),
        measure('add'),
        await secondsOf(decodeAll),
      ]
      return { ffmpeg: (before + after) / 2, one, two: measure('add', null, '0,1') }
    })
    table(
      'Adding the corpus’s MP3s',
      rounds.map(({ ffmpeg, one, two }) => ({
        'ffmpeg, s': ffmpeg,
        'one core, s': one.seconds,
        'one core / ffmpeg': one.seconds / ffmpeg,
        'two cores, s': two.seconds,
        'speed-up': one.seconds / two.seconds,
        'longest stall of the main process, ms': two.stall,
      })),
    )
    table('Of which', [
      beside(
        'the network, against ffmpeg',
        measure('network'),
        median(rounds.map(({ ffmpeg }) => ffmpeg)),
      ),
    ])
    table('Disk for each song', [rounds[0].one.disk])
  },

  learning() {
    const song = MP3S.find((path) => path.includes('Better'))
    const [ours, peer] = [
      measure('learners', song),
      JSON.parse(pinned('0', BASELINE, 'speed', song)),
    ]
    table(
      'Against NumPy and scikit-learn',
      Object.keys(ours).map((what) => beside(what, ours[what], peer[what])),
    )
  },

  retraining: () => table('Retraining the defaults on 100 corrected songs', measure('retrain')),
  naming: () => table('Naming a song among 1,000 singers, decoding aside', [measure('naming')]),
  renaming() {
    const folder = scratchFolder()
    const songCount = measure('fillWithVoices', { folder, singers: 2000 })
    const { rows, queue } = measure('renameLibrary', { folder })
    table(`Naming in a library of ${songCount} songs by 2000 singers`, rows)
    table('Its review queue for names', [{ seconds: queue }])
  },
  rescan: () => table('10,000 unchanged files', [measure('rescan')]),
  startUp: () => table('Commands', measure('startUp')),
  long: () =>
    table(
      'Long files',
      [
        ...[30, 60, 120].map((minutes) => ({ minutes, work: 'adding' })),
        ...['lanes', 'spectrogram', 'stems'].map((work) => ({ minutes: 120, work })),
      ].map((input) => measure('longFile', input)),
    ),
  growth: () =>
    table(
      'Growth with the library, in songs of 10 s',
      [100, 1000].map((songs) => measure('growth', songs)),
    ),
})
