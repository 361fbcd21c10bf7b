import { expect, type Locator, type Page } from '@playwright/test'
import type { SongDetail } from '#shared/api/songs.ts'
import type { Requester } from './server.ts'
import type { Shell } from './shells.ts'
import { outline, TRUE_LAB } from './songs.ts'

/** The running app, as a test sees it: the page, and the library behind it. */
export class App {
  shell!: Shell
  /** Uncaught errors and breaches of the content security policy. There must be none. */
  readonly complaints: string[] = []
  /** The library's folder. */
  readonly library: string
  readonly #launch: () => Promise<Shell>

  constructor(library: string, launch: () => Promise<Shell>) {
    this.library = library
    this.#launch = launch
  }

  get page(): Page {
    return this.shell.page
  }

  request: Requester = (name, input) => this.shell.request(name, input)

  async start(): Promise<void> {
    this.shell = await this.#launch()
    this.page.setDefaultTimeout(60_000)
    this.page.on('pageerror', (error) => this.complaints.push(error.message))
    this.page.on('console', (message) => {
      if (/Content Security Policy|TypeError|ReferenceError/.test(message.text()))
        this.complaints.push(message.text())
    })
    await this.page.getByRole('navigation', { name: 'Screens' }).waitFor()
  }

  async restart(): Promise<void> {
    await this.shell.close()
    await this.start()
  }

  button(name: string | RegExp, within: Page | Locator = this.page): Locator {
    return within.getByRole('button', { name, exact: true })
  }

  async goTo(screen: string): Promise<void> {
    await this.page
      .getByRole('navigation', { name: 'Screens' })
      .getByRole('link', { name: screen })
      .click()
  }

  /** The library's rows, without its head. */
  get rows(): Locator {
    return this.page.getByRole('grid', { name: 'Songs' }).locator('[role=row][aria-selected]')
  }

  row(title: string): Locator {
    return this.rows.filter({ hasText: title })
  }

  async open(title: string): Promise<void> {
    await this.goTo('Library')
    await this.row(title).getByRole('link', { name: title }).click()
    await this.editorIsReady()
  }

  async editorIsReady(): Promise<void> {
    await expect(this.page.getByTestId('waveform')).toHaveAttribute('data-drawn', 'true')
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key)
  }

  /** Where a time is on the waveform, while the whole song is in view. */
  async pointAt(seconds: number, durationSeconds: number): Promise<[x: number, y: number]> {
    const box = (await this.page.getByTestId('waveform').boundingBox())!
    return [box.x + (box.width * seconds) / durationSeconds, box.y + box.height / 2]
  }

  async drag(fromSeconds: number, toSeconds: number, durationSeconds: number): Promise<void> {
    await this.page.mouse.move(...(await this.pointAt(fromSeconds, durationSeconds)))
    await this.page.mouse.down()
    await this.page.mouse.move(...(await this.pointAt(toSeconds, durationSeconds)), { steps: 3 })
    await this.page.mouse.up()
  }

  /** The state of the audio element of the editor, the player or the review screen. */
  audio(
    name: string,
  ): Promise<{ seconds: number; paused: boolean; source: string; speed: number }> {
    return this.page.locator(`audio[data-name=${name}]`).evaluate((audio: HTMLAudioElement) => ({
      seconds: audio.currentTime,
      paused: audio.paused,
      source: audio.src,
      speed: audio.preservesPitch ? audio.playbackRate : NaN,
    }))
  }

  /** Notes where an audio element is each time that sound begins, from now on. */
  async watchStarts(name: string): Promise<() => Promise<number[]>> {
    const starts = await this.page
      .locator(`audio[data-name=${name}]`)
      .evaluateHandle((audio: HTMLAudioElement) => {
        const seconds: number[] = []
        audio.addEventListener('playing', () => seconds.push(audio.currentTime))
        return seconds
      })
    return () => starts.jsonValue()
  }

  async idOf(title: string): Promise<number> {
    const { songs } = await this.request('songs.list', { search: title })
    return songs.find((song) => song.title === title)!.id
  }

  async stored(title: string): Promise<SongDetail> {
    return this.request('songs.get', { songId: await this.idOf(title) })
  }

  async expectOutline(title: string, expected: string[]): Promise<void> {
    await expect.poll(async () => outline((await this.stored(title)).segments)).toEqual(expected)
  }

  /** Gives songs their true labels, as the user's. */
  async labelTruly(...titles: string[]): Promise<void> {
    const file = { fileName: 'truth.lab', base64: Buffer.from(TRUE_LAB).toString('base64') }
    for (const title of titles)
      await this.request('labels.import', { songId: await this.idOf(title), ...file })
  }

  async idle(): Promise<void> {
    await expect.poll(() => this.request('jobs.list', {}), { timeout: 180_000 }).toEqual([])
  }
}
