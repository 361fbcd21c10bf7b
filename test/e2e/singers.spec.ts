import { expectAccessible } from './support/axe.ts'
import { expect, test } from './support/fixtures.ts'

import { TITLES } from './support/songs.ts'

const HOSTILE = `<img src=x onerror=document.title=1><b>=1+1 "x" {{7*7}}</b>`

test('a hostile name stays text on every screen', async ({ app }) => {
  const { page } = app
  const expectAsText = async (): Promise<void> => {
    await expect(page.getByRole('main').getByText(HOSTILE).first()).toBeVisible()
    await expect(page.locator('b, img[src=x]')).toHaveCount(0)
  }
  await app.labelTruly('Aubade')
  await app.goTo('Singers')
  await page.getByRole('link', { name: /^Alto/ }).click()
  await app.button('Rename').click()
  await page.getByRole('textbox', { name: 'Name' }).fill(HOSTILE)
  await app.press('Enter')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(HOSTILE)
  await app.button('Play all').click()
  await expect(page.getByRole('region', { name: 'Player' })).toContainText(HOSTILE)
  await expectAsText()

  await app.goTo('Singers')
  await expectAsText()
  await app.goTo('Library')
  await expectAsText()
  await app.open('Aubade')
  await app.press('ArrowDown', '1')
  await expect(page.getByRole('list', { name: 'Segments' })).toContainText(HOSTILE)
  await expectAsText()
  await expect(page).toHaveTitle('Descant')
})

test('singers are merged, and their songs exported as a playlist', async ({ app }) => {
  const { page } = app
  await app.goTo('Singers')
  await page.getByRole('link', { name: /^Baritone/ }).click()
  await app.button('Rename').click()
  await page.getByRole('textbox', { name: 'Name' }).fill('alto')
  await app.press('Enter')
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/merge/i)
  await app.button('Cancel').click()

  await app.button('Merge').click()
  await page.getByRole('combobox', { name: 'Merge into' }).fill('alto')
  await app.button('Merge', page.getByRole('dialog')).click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Alto')
  await expect(page.getByRole('radio', { name: 'Songs (4)' })).toBeChecked()

  const playlist = await app.shell.savedText(() => app.button('Export M3U').click())
  expect(playlist.match(/\.wav$/gm)).toHaveLength(4)
})

test('naming a voice group names its songs', async ({ app }) => {
  const { page } = app
  await app.labelTruly(...TITLES)
  for (const { id: singerId, name } of await app.request('singers.list', {})) {
    for (const { id: songId } of (await app.request('songs.list', { search: name })).songs) {
      await app.request('songs.rejectSinger', { songId, singerId })
    }
  }
  await app.idle()
  const [group] = await app.request('singers.groups', {})

  await app.goTo('Singers')
  await page.getByRole('link', { name: 'Unnamed voices' }).click()
  await page.getByRole('combobox', { name: 'Name of Voice 1' }).fill('Mezzo')
  await expectAccessible(page, 'unnamed voices')
  await app.press('Enter')
  await expect(page.getByText(/Mezzo now sings/)).toBeVisible()
  const named = await app.request('songs.ids', { search: 'Mezzo' })
  expect(named.songIds.toSorted()).toEqual(group.songs.map(({ id }) => id).toSorted())
})
