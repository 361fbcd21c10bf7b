/** An edit that could not be stored never looks stored, and the user can carry on afterwards. */
import { expect, test } from './support/fixtures.ts'
import { SONG_SECONDS, TRUE_OUTLINE } from './support/songs.ts'
import { FAILED_WRITE, holdBack, LOCKED_LIBRARY, STOPPED_SERVER } from './support/troubles.ts'

for (const { name, cause, start } of [FAILED_WRITE, LOCKED_LIBRARY, STOPPED_SERVER]) {
  test(`in the editor, when ${name}`, async ({ app }) => {
    const segments = () => app.page.getByRole('list', { name: 'Segments' })
    const state = () => app.page.getByTestId('edit-state')
    await app.labelTruly('Aubade')
    await app.open('Aubade')
    await expect(segments().getByRole('listitem')).toHaveCount(TRUE_OUTLINE.length)
    await app.idle()
    const shown = await segments().ariaSnapshot()

    const end = await start(app)
    await app.drag(10, 12, SONG_SECONDS)
    const alert = app.page.getByRole('alert').filter({ hasText: 'An edit was not stored' })
    await expect(alert).toContainText(cause)
    await expect(state()).toHaveText('Not stored')
    expect(await segments().ariaSnapshot()).toBe(shown)

    await end()
    await app.expectOutline('Aubade', TRUE_OUTLINE)
    await app.editorIsReady()
    await app.press('v')
    await app.expectOutline('Aubade', ['0-4 vocal', ...TRUE_OUTLINE.slice(1)])
    await expect(state()).toHaveText('Stored')
  })
}

for (const { name, cause, start } of [FAILED_WRITE, STOPPED_SERVER]) {
  test(`in the review queue, when ${name}`, async ({ app }) => {
    const question = () => app.page.getByRole('region', { name: 'Span to review' })
    const tally = () => app.page.getByRole('main').getByRole('status')
    const alert = () => app.page.getByRole('alert').filter({ hasText: 'was not stored' })
    const queue = await app.request('review.queue', {})
    await app.goTo('Review')
    const asked = await question()
      .getByText(/ from \d/)
      .innerText()

    const end = await start(app)
    await app.press('Enter')
    await expect(alert()).toContainText(cause)
    await expect(tally()).toHaveText('0 answered, 0 corrected')
    await expect(question()).toContainText(asked)

    await end()
    expect(await app.request('review.queue', {})).toEqual(queue)
    await expect(question()).toContainText(asked)
    await app.press('Enter')
    await expect(tally()).toHaveText('1 answered, 0 corrected')
    await expect(alert()).toBeHidden()
    expect((await app.request('review.queue', {})).total).toBe(queue.total - 1)
  })

  test(`in setting a singer, when ${name}`, async ({ app }) => {
    const field = () => app.page.getByRole('dialog').getByRole('combobox', { name: 'Singer' })
    const nameTenor = async (): Promise<void> => {
      await app.button('Change the song’s singer').click()
      await field().fill('Tenor')
      await app.press('Enter')
    }
    await app.open('Aubade')

    const end = await start(app)
    await nameTenor()
    const alert = app.page.getByRole('dialog').getByRole('alert')
    await expect(alert).toContainText('The singer was not changed.')
    await expect(alert).toContainText(cause)
    await expect(field()).toHaveValue('Tenor')
    await app.button('Cancel').click()
    await expect(app.page.getByRole('main')).toContainText(/Alto\s*From its tag/)

    await end()
    expect((await app.stored('Aubade')).song.singer?.name).toBe('Alto')
    await nameTenor()
    await expect(app.page.getByRole('main')).toContainText(/Tenor\s*Named by you/)
  })
}

test('keys that were waiting on a lost edit do nothing', async ({ app }) => {
  await app.labelTruly('Aubade')
  await app.open('Aubade')
  const release = await holdBack(app, 'timeline.edit')
  const end = await FAILED_WRITE.start(app)
  await app.press('ArrowRight', 's', 'ArrowDown', 'PageDown')
  release()
  await expect(app.page.getByText('An edit was not stored')).toBeVisible()

  await end()
  await app.press('v')
  await app.expectOutline('Aubade', ['0-4 vocal', ...TRUE_OUTLINE.slice(1)])
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('Aubade')
})

test('an edit that fails after its screen was left is still reported', async ({ app }) => {
  const notices = app.page.getByRole('region', { name: 'Notices' })
  const release = await holdBack(app, 'timeline.edit')
  const end = await FAILED_WRITE.start(app)
  await app.open('Aubade')
  await app.press('Enter')
  await app.goTo('Review')
  await app.button('Agree').click()
  await app.goTo('Library')
  await expect(app.rows).toHaveCount(5)

  release()
  await expect(notices).toContainText('An edit to “Aubade” was not stored.')
  await expect(notices).toContainText(/Your answer for “.+” was not stored/)
  await end()
})
