import { expectAccessible } from './support/axe.ts'
import { expect, test } from './support/fixtures.ts'
import { SONG_SECONDS } from './support/songs.ts'

test('retraining shows its scores and learning curve, and any version can be made active', async ({
  app,
}) => {
  const { page } = app
  await app.labelTruly('Aubade', 'Berceuse', 'Canción')
  const versions = page.getByRole('table', { name: 'Versions' }).getByRole('row')
  const comparison = page.getByRole('group', { name: 'Before and after' })

  await app.goTo('Models')
  await app.button('Retrain').click()
  await expect(comparison).toContainText(/Before\s*[\d.]+%\s*After\s*[\d.]+%/, { timeout: 180_000 })
  await expect(page.getByRole('img', { name: /% at [\d.]+ minutes/ })).toBeVisible()
  await expectAccessible(page, 'models')

  const [active, other] = [
    versions.filter({ hasText: /Active$/ }),
    versions.filter({ hasText: 'Make active' }),
  ]
  const otherName = await other.getByRole('button').first().innerText()
  await app.button('Make active').click()
  await expect(active).toContainText(otherName)
})

test('a version that did worse is kept, and is active only when the user says so', async ({
  app,
}) => {
  // The bundled tree agrees with its own guesses entirely, so no new one can do as well.
  for (const title of ['Aubade', 'Berceuse', 'Canción']) {
    const edit = { type: 'confirm', startSeconds: 0, endSeconds: SONG_SECONDS } as const
    await app.request('timeline.edit', { songId: await app.idOf(title), edit })
  }
  const card = app.button(/^Decision tree/)
  const comparison = app.page.getByRole('group', { name: 'Before and after' })
  const versions = app.page.getByRole('table', { name: 'Versions' }).getByRole('row')
  const active = versions.filter({ hasText: /Active$/ })

  await app.goTo('Models')
  await app.button('Retrain').click()
  await expect(card).toContainText('Version 1 is kept but not active', { timeout: 180_000 })
  await expect(comparison).toContainText(/points worse.*Kept, but not active/s)
  await expect(active).toContainText('Bundled')

  await app.button('Activate anyway').click()
  await expect(active).toContainText('Version 1')
  await expect(comparison).not.toContainText('not active')
  await expect(card).not.toContainText('not active')
})

test('a setting that is being typed outlasts a refresh', async ({ app }) => {
  await app.goTo('Models')
  await app.page
    .getByText(/^More from the papers/)
    .first()
    .click()
  await app
    .button(/forest/i)
    .first()
    .click()
  const field = app.page.getByRole('group', { name: 'Settings' }).getByRole('spinbutton')
  await field.fill('0.125')
  await app.labelTruly('Aubade')
  await expect(app.page.getByText(/^17 s$/)).toBeVisible()
  await expect(field).toHaveValue('0.125')

  await app.press('Enter')
  const stored = async () =>
    (await app.request('models.list', {})).find(({ name }) => name === 'forest')
  await expect.poll(stored).toMatchObject({ settingValues: { threshold: 0.125 } })
})

test('methods are compared, and an error opens in the editor', async ({ app }) => {
  const { page } = app
  await app.labelTruly('Aubade', 'Berceuse', 'Canción', 'Dirge')
  await app.goTo('Compare')
  await expect(page.getByText('No comparison yet')).toBeVisible()
  for (const box of await page.getByRole('checkbox').all()) await box.uncheck()
  await page.getByRole('checkbox', { name: 'Decision tree', exact: true }).check()
  await page.getByRole('checkbox', { name: 'Singer GMMs', exact: true }).check()
  await app.button('Compare').click()

  const detectors = page.getByRole('table', { name: 'Detectors' }).getByRole('row')
  // 17 of each song's 32 seconds are sung.
  await expect(detectors.last()).toContainText(/Always vocal\s*53\.1%/i, { timeout: 180_000 })
  await expect(detectors.nth(1)).toContainText('Decision tree')
  await expect(page.getByRole('region', { name: 'Confusion matrix' })).toContainText('Baritone')
  await expectAccessible(page, 'compare')

  expect(await app.shell.savedText(() => app.button('Save as CSV: Detectors').click())).toContain(
    'always-vocal',
  )
  const svg = await app.shell.savedText(() => app.button('Save as SVG: DET curve').click())
  expect(svg).toMatch(/^<svg[^>]*xmlns=.*Singer GMMs/s)

  const mistakes = page.getByRole('region', { name: 'Longest mistakes' })
  const { errors } = (await app.request('compare.last', {}))!.detectors[0]
  await mistakes.getByRole('link').first().click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(errors[0].title)
  await expect(page.getByRole('group', { name: 'Vocal by Decision tree' })).toBeVisible()
  await expect(page.getByText('Selected span')).toBeVisible()
  await expect
    .poll(async () => (await app.audio('editor')).seconds)
    .toBeCloseTo(errors[0].startSeconds, 2)
})
