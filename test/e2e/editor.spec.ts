import { expect, test } from './support/fixtures.ts'
import { SONG_SECONDS, TRUE_OUTLINE } from './support/songs.ts'

test('a dragged boundary snaps to a candidate, unless Alt is held', async ({ app }) => {
  const { page } = app
  const songId = await app.idOf('Aubade')
  const edit = { type: 'label', label: 'vocal', startSeconds: 0, endSeconds: SONG_SECONDS } as const
  await app.request('timeline.edit', { songId, edit })
  await app.request('timeline.edit', { songId, edit: { type: 'split', atSeconds: 1 } })
  const { glr } = await app.request('songs.lanes', { songId })
  const candidate = glr.candidates.find(({ atSeconds }) => atSeconds > 3)!.atSeconds
  const boundary = async (): Promise<number> => (await app.stored('Aubade')).segments[0].endSeconds

  await app.open('Aubade')
  await page.getByRole('checkbox', { name: 'BIC' }).uncheck()
  await page.getByRole('slider', { name: 'GLR sensitivity' }).fill('100')
  await expect(page.getByRole('group', { name: 'GLR curve' })).toContainText(
    `${glr.candidates.length} found`,
  )

  await app.drag(1, candidate + 0.12, SONG_SECONDS)
  await expect.poll(boundary).toBe(candidate)
  await app.button('Undo').click()
  await expect(page.getByRole('listitem', { name: /0:00.00 to 0:01.00/ })).toBeVisible()

  await page.keyboard.down('Alt')
  await app.drag(1, candidate + 0.12, SONG_SECONDS)
  await expect.poll(boundary).toBeCloseTo(candidate + 0.12, 1)
})

test('doubtful spots, looping, speed and the voice alone', async ({ app }) => {
  const { page } = app
  const [doubt] = (await app.stored('Aubade')).doubts
  await app.open('Aubade')

  await app.press('>', '>', '>', 'd')
  await expect(page.getByText('Doubtful spot')).toBeVisible()
  await expect
    .poll(() => app.audio('editor'))
    .toMatchObject({ paused: true, speed: 2, seconds: expect.closeTo(doubt.endSeconds, 2) })

  const starts = await app.watchStarts('editor')
  await app.press('l')
  await expect.poll(async () => (await starts()).length).toBeGreaterThan(1)

  await page.getByRole('radio', { name: 'Voice' }).check()
  const voiceStarts = await app.watchStarts('editor')
  await expect.poll(async () => (await voiceStarts()).length).toBeGreaterThan(0)
  expect(Math.min(...(await starts()))).toBeGreaterThanOrEqual(doubt.startSeconds - 0.001)
  expect(await app.audio('editor')).toMatchObject({
    source: expect.stringMatching(/voice\.wav$/),
    speed: 2,
  })
})

test('an edit that cannot be stored does not look stored', async ({ app }) => {
  test.skip(!app.shell.stopServer, 'The desktop app has no connection to lose.')
  const { page } = app
  await app.labelTruly('Aubade')
  await app.open('Aubade')
  const segments = page.getByRole('list', { name: 'Segments' })
  await expect(segments.getByRole('listitem')).toHaveCount(TRUE_OUTLINE.length)
  const shown = await segments.ariaSnapshot()

  await app.shell.stopServer!()
  await expect(page.getByText('The connection to Descant is lost.')).toBeVisible()
  await app.drag(10, 12, SONG_SECONDS)

  await expect(page.getByText('An edit was not stored')).toBeVisible()
  await expect(page.getByTestId('edit-state')).toHaveText('Not stored')
  expect(await segments.ariaSnapshot()).toBe(shown)
})
