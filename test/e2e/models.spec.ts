import { expectAccessible } from './support/axe.ts'
import { expect, test } from './support/fixtures.ts'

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
