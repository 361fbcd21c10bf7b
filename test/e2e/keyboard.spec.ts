import { expect, test } from './support/fixtures.ts'
import { TRUE_OUTLINE } from './support/songs.ts'

const times = (count: number, key: string): string[] => Array<string>(count).fill(key)

test('a whole song is corrected by keyboard alone', async ({ app }) => {
  const { page } = app
  const grid = page.getByRole('grid', { name: 'Songs' })
  const type = async (text: string): Promise<void> => {
    await page.keyboard.type(text)
    await app.press('Enter')
  }
  const guessed = (await app.stored('Canción')).segments

  await expect(app.rows).toHaveCount(5)
  await app.press('/')
  await page.keyboard.type('CANCION')
  await expect(app.rows).toHaveCount(1)
  while (!(await grid.evaluate((element) => element === document.activeElement)))
    await app.press('Tab')
  await app.press('Enter')
  await app.editorIsReady()

  // Whatever the model guessed, start from one segment.
  await app.press(...times(guessed.length - 1, 'm'), 'i')
  await app.expectOutline('Canción', ['0-32 instrumental'])

  // Two cuts are off on purpose, to be nudged and typed.
  await app.press(
    ...times(4, 'ArrowRight'),
    's',
    ...times(6, 'ArrowRight'),
    'Shift+ArrowRight',
    's',
  )
  await app.press('Home', ...times(13, 'ArrowRight'), 's')
  for (const step of [7, 4, 5]) await app.press(...times(step, 'ArrowRight'), 's')
  await app.press('Home', 'ArrowDown', '1', 'ArrowDown', 'ArrowDown', 'v')
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText('Segment 4 of 7')
  await app.press('t')
  await type('0:14')
  // Each of these letters is also a shortcut.
  await app.press('n')
  await type('Missy Divs')
  await app.press('j', 'j', '1', 'Shift+3', 'k', 'k', 'k', 'k', '[', '[')

  await app.expectOutline('Canción', [
    '0-4 instrumental',
    '4-10 vocal Baritone',
    '10-14 instrumental',
    '14-20 vocal Missy Divs',
    '20-24 instrumental',
    '24-29 vocal Baritone Missy Divs',
    '29-32 instrumental',
  ])
  await expect(page.getByText('100% checked')).toBeVisible()
  await expect(page.getByRole('group', { name: 'Sung by Missy Divs' })).toBeVisible()
  // The nudge played up to the new end.
  await expect
    .poll(() => app.audio('editor'))
    .toMatchObject({ paused: true, seconds: expect.closeTo(10, 2) })
})

test('Enter confirms and moves on, and undo stops at the model’s result', async ({ app }) => {
  const guessed = (await app.stored('Aubade')).segments
  await app.open('Aubade')

  await app.press(...times(guessed.length, 'Enter'))
  await expect(app.page.getByText('The whole song is checked.')).toBeVisible()
  expect((await app.stored('Aubade')).segments).toEqual(
    guessed.map((each) => ({ ...each, source: 'user' })),
  )

  await app.press(...times(guessed.length + 2, 'ControlOrMeta+z'))
  await expect(app.button('Undo')).toBeDisabled()
  expect((await app.stored('Aubade')).segments).toEqual(guessed)

  await app.press('ControlOrMeta+Shift+z')
  await expect.poll(async () => (await app.stored('Aubade')).segments[0].source).toBe('user')
})

test('holding a key during playback paints vocal, in one undo step', async ({ app }) => {
  await app.labelTruly('Aubade')
  await app.open('Aubade')
  await app.press('ArrowRight')
  await app.page.keyboard.down('b')
  await expect
    .poll(async () => (await app.audio('editor')).seconds, { intervals: [50] })
    .toBeGreaterThan(1.4)
  await app.page.keyboard.up('b')

  await expect
    .poll(async () => (await app.stored('Aubade')).segments[1])
    .toMatchObject({ startSeconds: 1, label: 'vocal' })
  expect((await app.stored('Aubade')).segments[1].endSeconds).toBeGreaterThan(1.4)
  await app.press('ControlOrMeta+z')
  await app.expectOutline('Aubade', TRUE_OUTLINE)
})

test('a changed key works, and is kept over a restart', async ({ app }) => {
  await app.labelTruly('Aubade')
  await app.press('?')
  await app.button(/^Split at the playhead/).click()
  await app.press('m')
  await expect(app.page.getByText('It was taken from “Merge with the next”.')).toBeVisible()

  await app.restart()
  await app.open('Aubade')
  await app.press('ArrowRight', 's', 'ArrowRight', 'm')
  await app.expectOutline('Aubade', [
    '0-2 instrumental',
    '2-4 instrumental',
    ...TRUE_OUTLINE.slice(1),
  ])
})
