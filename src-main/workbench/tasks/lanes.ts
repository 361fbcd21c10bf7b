import type { Curve, Lanes } from '#shared/api/songs.ts'
import { songSections } from '../../methods/boundaries/bic-mfcc.ts'
import { bicPanning } from '../../methods/boundaries/bic-panning.ts'
import { glr } from '../../methods/boundaries/glr.ts'
import { detect } from './hearing.ts'
import type { DetectorSource } from './models.ts'
import { OpenSong, type SongSource } from './song.ts'

/** Change it with anything that changes the boundaries or the sections. */
const LANES_REVISION = 1

/** What only the editor shows, worked out when a song is first opened. */
export async function lanes(input: { song: SongSource; detector: DetectorSource }): Promise<Lanes> {
  const song = new OpenSong(input.song)
  const { stepSeconds, values } = (await detect(song, input.detector)).probability
  const vocalProbability: Curve = {
    stepSeconds,
    values: Array.from(values, (value) => Math.round(value * 100) / 100),
  }
  const structure = await song.cached(`${LANES_REVISION}.lanes`, async () => ({
    bic: await bicPanning.find(song.recording),
    glr: await glr.find(song.recording),
    sections: await songSections(song.recording),
  }))
  return { vocalProbability, ...structure }
}
