import { setImmediate } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { forEachInJob, Jobs } from '#main/jobs/jobs.ts'
import { Pace } from '#main/jobs/pace.ts'
import { Cancelled } from '#main/jobs/protocol.ts'
import { throttled } from '#main/support/progress.ts'

async function pausedAfterTwo() {
  const jobs = new Jobs(() => undefined)
  const done = []
  const ended = jobs.run('add', 'Adding', (job) =>
    forEachInJob(job, [1, 2, 3, 4], { concurrency: 1 }, async (item) => {
      if (done.push(item) === 2) jobs.setPaused(1, true)
    }),
  )
  await setImmediate()
  expect([done, jobs.list()]).toMatchObject([[1, 2], [{ isPaused: true }]])
  return { jobs, done, ended }
}

it('does nothing while it is paused, and the rest when it is resumed', async () => {
  const { jobs, done, ended } = await pausedAfterTwo()
  jobs.setPaused(1, false)
  await ended
  expect(done).toEqual([1, 2, 3, 4])
})

it('can be cancelled while it is paused', async () => {
  const { jobs, done, ended } = await pausedAfterTwo()
  jobs.cancel(() => true)
  await expect(ended).rejects.toThrow(Cancelled)
  expect(done).toEqual([1, 2])
})

it('tells the time left from the sizes of what is left', () => {
  // Two workers, each of which takes a second for 100.
  const pace = new Pace(10_000, 2)
  expect([100, 300].map((size) => pace.secondsLeftAfter(size, size / 100))).toEqual([null, null])
  expect(pace.secondsLeftAfter(600, 6)).toBeCloseTo(45)
})

it('reports progress when it leaps, changes step, ends or has been silent for a while', () => {
  const [reports, clock] = [[], { milliseconds: 0 }]
  const progress = throttled(
    (fraction) => reports.push(fraction),
    () => clock.milliseconds,
  )
  for (const fraction of [0, 0.01, 0.5, 0.51]) progress(fraction)
  progress(0.52, 'Naming')
  progress(0.53, 'Naming')
  clock.milliseconds = 300
  progress(0.54, 'Naming')
  for (const fraction of [0.9, 1]) progress(fraction, 'Naming')
  expect(reports).toEqual([0, 0.5, 0.52, 0.54, 0.9, 1])
})
