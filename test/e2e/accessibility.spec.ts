import { expectAccessible } from './support/axe.ts'
import { expect, test } from './support/fixtures.ts'
import { TRUE_LAB } from './support/songs.ts'

// The other screens are checked in their own specs, where they have something to show.
test('axe finds nothing serious in the library, the editor, singers or review', async ({ app }) => {
  const { page } = app
  const checkDialog = async (name: string): Promise<void> => {
    await expect(page.getByRole('dialog')).toBeVisible()
    await expectAccessible(page, name)
    await app.button('Close', page.getByRole('dialog')).last().click()
  }
  await app.labelTruly('Dirge')

  await app.button('Play Dirge').click()
  await app.button('Pause').click()
  await app.row('Aubade').getByRole('checkbox').click()
  await expectAccessible(page, 'library and player')
  await app.button('Export').click()
  await checkDialog('export')
  await app.button('Albums').click()
  await expect(app.button(/^Dawn/)).toBeVisible()
  await expectAccessible(page, 'albums')
  await app.press('?')
  await checkDialog('keys')

  await app.open('Aubade')
  await app.press('ArrowDown', '1')
  await expect(page.getByRole('group', { name: 'BIC curve' })).toContainText('found')
  await expectAccessible(page, 'editor')
  await app.button('Import').click()
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.lab', mimeType: 'text/plain', buffer: Buffer.from(TRUE_LAB) })
  await expect(page.getByRole('table')).toBeVisible()
  await checkDialog('import')

  await app.goTo('Singers')
  await expect(page.getByRole('link', { name: /^Alto/ })).toBeVisible()
  await expectAccessible(page, 'singers')
  await page.getByRole('link', { name: /^Alto/ }).click()
  await expect(app.button('Play all')).toBeVisible()
  await expectAccessible(page, 'singer')

  await app.goTo('Review')
  await expect(app.button('Agree')).toBeVisible()
  await expectAccessible(page, 'review')
})

test('every control of the editor and the player fits the narrowest window', async ({ app }) => {
  const { page } = app
  await page.setViewportSize({ width: 960, height: 640 })
  await app.button('Play Dirge').click()
  await app.open('Aubade')

  for (const control of await page.locator('button, select').all())
    await expect(control).toBeInViewport({ ratio: 0.99 })
  const widthOf = async (name: string): Promise<number> =>
    (await page.getByLabel(name, { exact: true }).boundingBox())!.width
  expect(await widthOf('Speed')).toBeGreaterThan(50)
  expect(await widthOf('Position')).toBeGreaterThan(150)
})
